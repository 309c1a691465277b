#include "hrv/peak_to_valley.hpp"

#include <cmath>

namespace eupnea::hrv {
namespace {

constexpr double heart_lag_s =
    0.75;  // Each half of a breath is taken this much longer: the heart answers late.

struct Extremes {
  double shortest_s = missing;
  double longest_s = missing;
};

Extremes extremes_in(std::span<const Interval> intervals, double from_s, double to_s) {
  Extremes found;
  std::size_t i = count_while(intervals, [&](const Interval& one) { return one.start_s < from_s; });
  for (; i < intervals.size() && intervals[i].end_s < to_s + heart_lag_s; ++i) {
    if (!intervals[i].normal) return {};
    found.shortest_s = std::fmin(found.shortest_s, intervals[i].length_s());
    found.longest_s = std::fmax(found.longest_s, intervals[i].length_s());
  }
  return found;
}

double swing_ms(std::span<const Interval> intervals, double start_s, double full_s, double end_s) {
  const double swing_s =
      extremes_in(intervals, full_s, end_s).longest_s - extremes_in(intervals, start_s, full_s).shortest_s;
  return swing_s < 0 ? 0 : 1000 * swing_s;
}

}  // namespace

std::vector<double> peak_to_valley_ms(std::span<const Interval> intervals, std::span<const Breath> breaths,
                                      bool inverted) {
  std::vector<double> swings_ms(breaths.size(), missing);
  for (std::size_t i = 0; i < breaths.size(); ++i) {
    const Breath& breath = breaths[i];
    if (!inverted) {
      swings_ms[i] = swing_ms(intervals, breath.start_s, breath.time_s, breath.end_s);
    } else if (i + 1 < breaths.size() && breaths[i + 1].start_s == breath.end_s) {
      swings_ms[i] = swing_ms(intervals, breath.time_s, breath.end_s, breaths[i + 1].time_s);
    }
  }
  return swings_ms;
}

}  // namespace eupnea::hrv
