#pragma once

#include <array>
#include <cmath>
#include <cstddef>

#include "dsp/simd.hpp"

namespace eupnea::rate {

/// The rates that `fusion` tells apart, from 3 to 63/min. Their spacing grows with the rate, as does the
/// ease with which breathing changes, so that one bin is an equally likely step everywhere.
struct RateGrid {
  static constexpr std::size_t bins = 40;

  static double bpm(double bin) { return (first_bpm + bend_bpm) * std::exp(growth * bin) - bend_bpm; }
  static double bin(double bpm) { return std::log((bpm + bend_bpm) / (first_bpm + bend_bpm)) / growth; }

 private:
  static constexpr double first_bpm = 3;
  static constexpr double bend_bpm = 10;
  static constexpr double growth = 0.04424;
};

/// One number for each rate.
using PerRate = std::array<float, RateGrid::bins>;

inline float largest(const PerRate& values) {
  dsp::Float4 tops = dsp::load4(values.data());
  for (std::size_t i = 4; i < values.size(); i += 4) tops = dsp::max4(tops, dsp::load4(&values[i]));
  return dsp::largest4(tops);
}

}  // namespace eupnea::rate
