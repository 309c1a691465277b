#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "eupnea/output.hpp"
#include "sim/scenario.hpp"

namespace eupnea::sim {

/// A stretch of simulated ECG, with the truth behind it.
struct Block {
  std::vector<std::vector<float>> leads;  ///< In mV, in the scenario's order.
  std::vector<float> breathing;  ///< For each sample: -1 at rest, 1 at the top of an ordinary breath.
  std::vector<Breath> breaths;   ///< At the end of each inhalation.
  std::vector<Beat> beats;       ///< At the main deflection of each QRS.

  /// The leads as Analyzer::push takes them.
  [[nodiscard]] std::vector<std::span<const float>> spans() const { return {leads.begin(), leads.end()}; }
  /// 60 over the mean breath interval within a window; NaN if it holds under two breaths.
  [[nodiscard]] double rate_bpm(double start_s, double end_s) const;
};

/// Projects a moving heart vector on the leads. Breathing turns and scales the vector, and sways the heart
/// rate and the baseline. The samples do not depend on the sizes of the blocks, nor on the other leads.
class Simulator {
 public:
  /// Throws Error for a scenario that is out of range.
  explicit Simulator(const Scenario& scenario);
  Simulator(Simulator&&) noexcept;
  Simulator& operator=(Simulator&&) noexcept;
  ~Simulator();

  Block next(std::size_t samples);

 private:
  class State;
  std::unique_ptr<State> state_;
};

/// A whole recording, as in `simulate({.breathing = {.rate_bpm = 20}}, 120)`.
Block simulate(const Scenario& scenario, double duration_s);

}  // namespace eupnea::sim
