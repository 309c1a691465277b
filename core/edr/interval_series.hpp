#pragma once

#include <cmath>

#include "ecg/heartbeat.hpp"
#include "edr/series_info.hpp"

namespace eupnea::edr {

/// Respiratory sinus arrhythmia: the time since the last beat, where both beats were normal.
class IntervalSeries {
 public:
  static SeriesInfo info() { return {"Beat interval", Source::interval}; }

  /// Takes each beat in turn. NaN where there is no value.
  float measure(const ecg::Heartbeat& beat) {
    const double interval_s = beat.time_s - last_s_;
    const bool usable = last_normal_ && beat.normal() && interval_s < longest_interval_s;
    last_s_ = beat.time_s;
    last_normal_ = beat.normal();
    return usable ? static_cast<float>(interval_s) : NAN;
  }

 private:
  static constexpr double longest_interval_s = 2.5;

  double last_s_ = 0;
  bool last_normal_ = false;
};

}  // namespace eupnea::edr
