#pragma once

#include <vector>

#include "sim/random.hpp"
#include "sim/scenario.hpp"

namespace eupnea::sim {

/// The breathing wave, planned one breath at a time. A copy breathes exactly like its original.
class Lungs {
 public:
  Lungs(Breathing breathing, Random random);

  /// -1 at rest, and 1 at the top of an ordinary breath. Time must not go back between calls.
  /// Adds the breaths whose top it has passed to `breaths`, if given.
  double wave_at(double time_s, std::vector<Breath>* breaths = nullptr);

 private:
  [[nodiscard]] double period_at(double time_s) const;
  void plan_next();

  Breathing breathing_;
  Random random_;
  double start_s_ = 0;
  double end_s_ = 0;
  Breath top_{};  ///< Of depth 0 in a pause.
  bool top_is_due_ = false;
};

}  // namespace eupnea::sim
