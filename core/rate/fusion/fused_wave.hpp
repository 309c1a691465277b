#pragma once

#include <cstdint>
#include <vector>

#include "dsp/spline.hpp"
#include "eupnea/output.hpp"
#include "rate/fusion/clue_finder.hpp"

namespace eupnea::rate {

/// The respiration waveform: the leads' best mixes, added up. It is made anew for each window, and matched
/// in sign and size to the one before, so that the pieces that go out join up.
class FusedWave {
 public:
  explicit FusedWave(std::size_t leads) : leads_(leads) {}

  void make(const BeatLog& log, const ClueFinder& finder, double start_s, double end_s);
  /// Appends the 4 Hz samples before `until_s` that are not out yet.
  void emit(double until_s, std::vector<float>& out);

  [[nodiscard]] std::span<const double> times_s() const { return times_s_; }
  [[nodiscard]] std::span<const double> values() const { return values_; }
  /// Through `values`, if there are any.
  [[nodiscard]] const dsp::CubicSpline& curve() const { return spline_; }

 private:
  [[nodiscard]] double value_at(double time_s) const;
  void add_lead(std::span<const edr::BeatValues> swings, const edr::BeatValues& mix, double weight);
  void match_earlier(std::span<const edr::BeatValues> swings);

  std::size_t leads_;
  std::vector<double> times_s_, values_, earlier_times_s_, earlier_values_, lead_;
  double slowing_ = 0;
  double next_value_ = missing;
  dsp::CubicSpline spline_;

  std::int64_t emitted_ = 0;
};

}  // namespace eupnea::rate
