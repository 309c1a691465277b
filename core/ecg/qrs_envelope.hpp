#pragma once

#include <span>
#include <vector>

#include "dsp/recent.hpp"
#include "ecg/history.hpp"

namespace eupnea::ecg {

/// The power in the QRS band, summed over the leads, at about 115 Hz. Each lead counts by how far its
/// beats stand above its noise just now. All filters are FIR, so they vectorise and never ring.
class QrsEnvelope {
 public:
  QrsEnvelope(std::size_t leads, double sample_rate_hz);

  /// The input samples that make one block: about half a second.
  [[nodiscard]] std::size_t step_samples() const { return block_ * decimation_; }
  [[nodiscard]] double rate_hz() const { return rate_hz_; }
  /// The moment in the ECG that the envelope's first value describes; negative, by the filters' delay.
  [[nodiscard]] double first_s() const { return first_s_; }
  /// Each lead's weight on squared values. A lead with no signal has none.
  [[nodiscard]] std::span<const float> weights() const { return weights_; }

  /// Takes the step that starts at sample `first`, and returns the envelope that is now known: nothing
  /// while it learns the leads' levels at the start, and then all that was held back.
  std::span<const float> advance(const History& history, std::int64_t first, bool last);

 private:
  struct Lead {
    std::vector<float> decimated, squared, power;
    std::array<float, 4> block_peaks{};
    dsp::Recent<11> peaks;
    float earlier_floor = 0;
    float floor = 0;
  };

  void filter(const float* samples, Lead& lead);
  void weigh();

  std::size_t decimation_;
  double rate_hz_;
  std::size_t block_;
  std::vector<float> band_, smoothing_;
  double first_s_;
  std::vector<Lead> leads_;
  std::vector<float> weights_, spare_, sum_;
  std::size_t blocks_ = 0;
};

}  // namespace eupnea::ecg
