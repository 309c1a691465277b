#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "dsp/hum_free_sampler.hpp"
#include "ecg/history.hpp"

namespace eupnea::ecg {

/// Reads the stretch around a beat from the history, on a grid of its own that may start between samples.
/// What follows it therefore does the same work, with the same constants, at every sampling rate.
class BeatReader {
 public:
  /// Dense enough for what the low-pass leaves.
  static constexpr double grid_s = 0.008;

  explicit BeatReader(double sample_rate_hz)
      : sample_rate_hz_(sample_rate_hz), sampler_(sample_rate_hz, cutoff_hz) {}

  void read(const History& history, std::size_t lead, double first_s, std::span<float> out) {
    const double position = first_s * sample_rate_hz_;
    const double stride = grid_s * sample_rate_hz_;
    const auto first =
        static_cast<std::int64_t>(std::floor(position)) - static_cast<std::int64_t>(sampler_.reach());
    const std::size_t count =
        static_cast<std::size_t>(stride * static_cast<double>(out.size())) + 2 * sampler_.reach() + 2;
    sampler_.read(history.view_or_copy(lead, first, count, spare_), position - static_cast<double>(first),
                  stride, out);
  }

  /// Fills `out` with means over 0.1 s, which hold whole cycles of any mains, `step_s` apart. NaN where a gap
  /// was bridged.
  void read_levels(const History& history, std::size_t lead, double first_s, double step_s,
                   std::span<float> out);
  /// The mean size of the signal's quickest bends over a stretch.
  float roughness(const History& history, std::size_t lead, double first_s, double duration_s);

 private:
  static constexpr double cutoff_hz = 36;

  double sample_rate_hz_;
  dsp::HumFreeSampler sampler_;
  std::vector<float> spare_;
};

}  // namespace eupnea::ecg
