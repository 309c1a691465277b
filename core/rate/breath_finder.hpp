#pragma once

#include <cstdint>
#include <vector>

#include "dsp/recent.hpp"
#include "eupnea/output.hpp"

namespace eupnea::rate {

/// Finds each breath in a respiration waveform: a peak from which the waveform falls by a share of the
/// usual depth. A breath is out as soon as that fall is seen. The ECG does not say which way is inward, so
/// a peak may be the end of either half of the breath.
class BreathFinder {
 public:
  void add(float value, std::vector<Breath>& out);
  /// The swing of the recent breaths, leaning to the shallower ones; 0 before the first few.
  [[nodiscard]] float usual_depth() const { return depths_.size() >= 3 ? depths_.quantile(0.35F) : 0; }

 private:
  std::int64_t samples_ = 0;
  std::int64_t peak_at_ = 0;
  std::int64_t last_breath_at_ = 0;
  bool started_ = false;
  bool rising_ = false;
  float trough_ = 0;
  float peak_ = 0;
  float largest_swing_ = 0;
  dsp::Recent<15> depths_;
};

}  // namespace eupnea::rate
