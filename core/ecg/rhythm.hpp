#pragma once

#include <algorithm>
#include <cmath>

#include "dsp/recent.hpp"

namespace eupnea::ecg {

/// Tells a premature beat from the rhythm's own variation, by timing alone. It allows more where the
/// intervals swing widely, so deep sinus arrhythmia and atrial fibrillation keep most of their beats.
class Rhythm {
 public:
  /// Takes each beat in turn.
  bool is_premature(double time_s) {
    const auto interval_s = static_cast<float>(time_s - last_s_);
    last_s_ = time_s;
    if (interval_s > longest_interval_s) {
      previous_s_ = 0;
      return false;
    }
    bool premature = false;
    if (previous_s_ > 0) {
      const float allowed = std::clamp(swing_factor * swings_.quantile(0.4F), least_allowed, most_allowed);
      // Above the median, so that in bigeminy the measure is always the long interval.
      premature = interval_s < (1 - allowed) * std::min(previous_s_, intervals_.quantile(0.6F));
      swings_.add(std::abs(interval_s - previous_s_) / previous_s_);
    }
    intervals_.add(interval_s);
    previous_s_ = interval_s;
    return premature;
  }

  /// An interval long enough to hold a beat that was missed.
  [[nodiscard]] bool could_hide_beat(double interval_s) const {
    return interval_s > hiding_ratio * intervals_.quantile(0.4F);
  }

 private:
  static constexpr float hiding_ratio = 1.45F;
  static constexpr float longest_interval_s = 3;
  static constexpr float swing_factor = 5;
  static constexpr float least_allowed = 0.12F;
  static constexpr float most_allowed = 0.25F;

  double last_s_ = -1e9;
  float previous_s_ = 0;
  dsp::Recent<9> intervals_;
  dsp::Recent<21> swings_;
};

}  // namespace eupnea::ecg
