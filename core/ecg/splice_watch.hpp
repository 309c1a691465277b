#pragma once

#include <cstddef>
#include <span>

#include "ecg/history.hpp"

namespace eupnea::ecg {

/// Notices an ECG from which pieces were cut with no mark, as by a logger that drops packets. Each cut
/// shortens a beat interval, so regular cuts look like sinus arrhythmia.
///
/// A cut on a wave's slope leaves a jump from one sample to the next. Electrodes make jumps too, but those
/// do not keep to the intervals that are short.
class SpliceWatch {
 public:
  explicit SpliceWatch(double sample_rate_hz) : sample_rate_hz_(sample_rate_hz) {}

  /// Takes each beat in turn, and says whether cuts have been recurring.
  bool follow(const History& history, std::size_t lead, double time_s);
  /// At some time the evidence was strong enough to tell the user.
  [[nodiscard]] bool is_certain() const { return certain_; }

 private:
  double sample_rate_hz_;
  double last_s_ = -1e9;
  double last_interval_s_ = 1e9;
  double evidence_ = 0;
  bool spliced_ = false;
  bool certain_ = false;
};

}  // namespace eupnea::ecg
