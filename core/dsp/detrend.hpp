#pragma once

#include <array>

#include "dsp/simd.hpp"

namespace eupnea::dsp {

struct Line {
  float mean;
  float slope;  ///< Per sample.
};

/// Removes the straight line that fits best, and returns it. N is a multiple of four.
template <std::size_t N>
Line detrend(std::array<float, N>& values) {
  constexpr float count = N;
  const Float4 first = Float4{0, 1, 2, 3} - (count - 1) / 2;
  Float4 sums{};
  Float4 moments{};
  for (std::size_t i = 0; i < N; i += 4) {
    sums += load4(&values[i]);
    moments += load4(&values[i]) * (first + static_cast<float>(i));
  }
  const float mean = sum4(sums) / count;
  const float slope = sum4(moments) * 12 / (count * (count * count - 1));
  for (std::size_t i = 0; i < N; i += 4) {
    store4(&values[i], load4(&values[i]) - mean - slope * (first + static_cast<float>(i)));
  }
  return {mean, slope};
}

}  // namespace eupnea::dsp
