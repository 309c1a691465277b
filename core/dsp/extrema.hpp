#pragma once

#include <cstddef>
#include <vector>

#include "dsp/stats.hpp"

namespace eupnea::dsp {

/// The indices of the local maxima of `sign` times the values. Neither end counts, and a flat top counts
/// once, at its last sample.
template <class Values>
std::vector<std::size_t> local_maxima(const Values& values, double sign = 1) {
  std::vector<std::size_t> found;
  bool rising = false;
  for (std::size_t i = 1; i < std::size(values); ++i) {
    const double change = sign * (values[i] - values[i - 1]);
    if (rising && change < 0) found.push_back(i - 1);
    if (change != 0) rising = change > 0;
  }
  return found;
}

/// A maximum or minimum, placed between samples.
struct Vertex {
  double position;
  double value;
};

/// The vertex of the parabola through an extremum and its neighbours. At an end, the sample itself.
template <class Values>
Vertex vertex_at(const Values& values, std::size_t index) {
  const double middle = values[index];
  if (index == 0 || index + 1 == std::size(values)) return {static_cast<double>(index), middle};
  const double before = values[index - 1];
  const double after = values[index + 1];
  const double sign = before + after > 2 * middle ? -1 : 1;
  const double shift = parabola_peak(sign * before, sign * middle, sign * after);
  return {static_cast<double>(index) + shift, middle + shift * (after - before) / 4};
}

/// The index of the largest of `sign` times the values, from `first` to `last` inclusive.
template <class Values>
std::size_t largest_between(const Values& values, std::size_t first, std::size_t last, double sign = 1) {
  std::size_t best = first;
  for (std::size_t i = first + 1; i <= last; ++i) {
    if (sign * values[i] > sign * values[best]) best = i;
  }
  return best;
}

}  // namespace eupnea::dsp
