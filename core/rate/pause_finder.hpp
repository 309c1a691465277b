#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <vector>

#include "eupnea/output.hpp"

namespace eupnea::rate {

/// Finds stretches of 10 s or more in which a respiration waveform lies still. It claims one only while the
/// ECG is good, and only if breathing was plain just before. It knows of a pause 10 s into it.
class PauseFinder {
 public:
  /// Says whether the ECG was good from one time to another.
  using IsGood = std::function<bool(double, double)>;

  void add(float value, float usual_depth, const IsGood& is_good, std::vector<Pause>& out);
  /// Notes a reliable estimate.
  void saw_breathing(double until_s, double rate_bpm);
  void finish(std::vector<Pause>& out);

  /// Whether a window holds part of a pause, past or ongoing.
  [[nodiscard]] bool overlaps(double start_s, double end_s) const;

 private:
  std::int64_t samples_ = 0;
  std::deque<float> recent_;
  double breathing_s_ = -1e9;
  float depth_ = 0;
  std::optional<Pause> open_;
  std::optional<Pause> closed_;
};

}  // namespace eupnea::rate
