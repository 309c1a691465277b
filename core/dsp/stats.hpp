#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <limits>
#include <numeric>

namespace eupnea::dsp {

/// Turns a median absolute deviation into the standard deviation of a normal distribution.
inline constexpr double mad_to_sd = 1.4826;

/// NaN for no values.
template <class Values>
double mean(const Values& values) {
  if (std::empty(values)) return std::numeric_limits<double>::quiet_NaN();
  return std::accumulate(std::begin(values), std::end(values), 0.0) / static_cast<double>(std::size(values));
}

/// The sample standard deviation; NaN for under two values.
template <class Values>
double standard_deviation(const Values& values) {
  if (std::size(values) < 2) return std::numeric_limits<double>::quiet_NaN();
  const double centre = mean(values);
  double sum = 0;
  for (const double value : values) sum += (value - centre) * (value - centre);
  return std::sqrt(sum / static_cast<double>(std::size(values) - 1));
}

/// Interpolates linearly between ranks, and reorders the values. NaN for no values.
template <class Values>
double quantile_in_place(Values& values, double share) {
  if (std::empty(values)) return std::numeric_limits<double>::quiet_NaN();
  const double rank = share * static_cast<double>(std::size(values) - 1);
  const auto at = std::begin(values) + static_cast<std::ptrdiff_t>(rank);
  std::nth_element(std::begin(values), at, std::end(values));
  const double fraction = rank - std::floor(rank);
  if (fraction == 0) return *at;
  return *at + fraction * (*std::min_element(at + 1, std::end(values)) - *at);
}

template <class Values>
double median_in_place(Values& values) {
  return quantile_in_place(values, 0.5);
}

/// Takes a copy, so pass a container and not a view.
template <class Values>
double median(Values values) {
  return median_in_place(values);
}

/// Where the parabola through three evenly spaced values peaks, in steps from the middle one.
inline double parabola_peak(double before, double middle, double after) {
  const double curvature = before - 2 * middle + after;
  return curvature < 0 ? std::clamp(0.5 * (before - after) / curvature, -1.0, 1.0) : 0.0;
}

}  // namespace eupnea::dsp
