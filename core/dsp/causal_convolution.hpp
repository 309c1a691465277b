#pragma once

#include <algorithm>

#include "dsp/network.hpp"

namespace eupnea::dsp {

/// A fitted residual block of a temporal convolutional network: it adds to each step's values a rectified mix
/// of the values `2 * Dilation` steps ago, `Dilation` steps ago and now.
template <std::size_t Width, std::size_t Dilation>
struct CausalConvolution {
  using Values = std::array<float, Width>;
  /// The caller keeps it. It starts as zeros.
  struct Memory {
    std::array<Values, 2 * Dilation> past{};
    std::size_t oldest = 0;
  };

  Layer<3 * Width, Width> taps;

  Values operator()(const Values& now, Memory& memory) const {
    std::array<float, 3 * Width> seen;
    Values& oldest = memory.past[memory.oldest];
    float* next = std::copy_n(oldest.data(), Width, seen.data());
    next = std::copy_n(memory.past[(memory.oldest + Dilation) % (2 * Dilation)].data(), Width, next);
    std::copy_n(now.data(), Width, next);
    oldest = now;
    memory.oldest = (memory.oldest + 1) % (2 * Dilation);
    Values sums = rectified(taps(seen));
    add_scaled(sums.data(), now.data(), 1, Width);
    return sums;
  }
};

}  // namespace eupnea::dsp
