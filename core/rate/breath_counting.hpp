#pragma once

#include <span>
#include <vector>

namespace eupnea::rate {

/// The tops and bottoms of a respiration signal, in seconds from its first sample.
struct TurningPoints {
  std::vector<double> tops_s;
  std::vector<double> bottoms_s;
};

/// After Schäfer and Kratky's advanced counting: neighbouring extrema that differ little are struck out in
/// pairs, the closest first, until every swing is over 0.3 of what was the upper quartile. Here that is
/// repeated on what remains.
TurningPoints count_breaths(std::span<const double> signal, double sample_rate_hz);

/// The time from each event to the next.
std::vector<double> intervals_between(std::span<const double> times_s);

/// Kozia II-B: the mean of the instantaneous rates between all local maxima, per minute. NaN for under two.
double mean_peak_rate(std::span<const double> signal, double sample_rate_hz);

}  // namespace eupnea::rate
