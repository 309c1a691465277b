#pragma once

#include <algorithm>
#include <cmath>

#include "ecg/heartbeat.hpp"

namespace eupnea::edr {

/// Respiratory sinus arrhythmia: the time since the last beat, where both beats were normal.
class IntervalSeries {
 public:
  /// Takes each beat in turn. NaN where there is no value.
  float measure(const ecg::Heartbeat& beat) {
    const double interval_s = beat.time_s - last_s_;
    const bool usable =
        last_normal_ && beat.normal() && beat.truly_timed() && interval_s < longest_interval_s;
    if (interval_s < longest_interval_s && !beat.after_gap) {
      count_ = std::min(count_ + 1, averaged_beats);
      usual_s_ += (interval_s - usual_s_) / count_;
    }
    last_s_ = beat.time_s;
    last_normal_ = beat.normal();
    return usable ? static_cast<float>(interval_s) : NAN;
  }

  /// The running interval, too slow to follow breathing.
  [[nodiscard]] double usual_s() const { return usual_s_; }

 private:
  static constexpr double longest_interval_s = 2.5;
  static constexpr double averaged_beats = 40;

  double last_s_ = -1e9;
  bool last_normal_ = false;
  double usual_s_ = 0.8;
  double count_ = 0;
};

}  // namespace eupnea::edr
