#pragma once

#include <deque>
#include <span>
#include <vector>

#include "dsp/fft.hpp"
#include "dsp/spline.hpp"
#include "ecg/heartbeat.hpp"
#include "edr/series_info.hpp"
#include "eupnea/output.hpp"

namespace eupnea::rate {

/// Beat-by-beat respiration series in; the waveform and an estimate for every window out.
class SeriesFusion {
 public:
  static constexpr double window_s = 32;
  static constexpr double step_s = 5;
  static constexpr double shortest_s = 20;

  SeriesFusion(std::vector<edr::SeriesInfo> series, double inspect_at_s);

  /// One value for each series; NaN where there is none.
  void add(const ecg::Heartbeat& beat, std::span<const float> values);
  /// No later beat lies before `settled_s`, which at the last call is the recording's length.
  void advance(double settled_s, bool last, Output& out);

 private:
  void estimate(double start_s, double end_s, double settled_s, Output& out);

  std::vector<edr::SeriesInfo> series_;
  std::deque<std::pair<double, std::vector<float>>> beats_;
  dsp::RealFft fft_{480};
  dsp::CubicSpline spline_;
  int windows_ = 0;
  long waveform_ = 0;
};

}  // namespace eupnea::rate
