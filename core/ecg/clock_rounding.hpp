#pragma once

#include <deque>

namespace eupnea::ecg {

/// Notices beat times that were rounded to whole samples. A monitor draws a pacemaker's spikes, too wide to
/// be bridged, at the nearest sample, and beats align on them. The pacemaker's steady clock then beats
/// against the sampling, and every measure of the beat takes on that rhythm.
///
/// The sign is a steady pulse whose intervals take only two or three values, about a sample apart.
class ClockRounding {
 public:
  explicit ClockRounding(double sample_rate_hz) : sample_rate_hz_(sample_rate_hz) {}

  /// Takes each beat in turn, and returns by how many samples it lies after the steady clock. NaN unless the
  /// times are rounded.
  float follow(double time_s);

 private:
  [[nodiscard]] bool takes_steps() const;
  [[nodiscard]] double last_residual() const;

  double sample_rate_hz_;
  std::deque<double> intervals_;  // In samples, and all of about one length.
  std::deque<double> run_;        // The times, in samples, since the last interval of another length.
  int strays_ = 0;                // Such intervals in a row.
  bool rounded_ = false;
};

}  // namespace eupnea::ecg
