#pragma once

#include <algorithm>
#include <array>

#include "dsp/simd.hpp"
#include "rate/fusion/rate_grid.hpp"

namespace eupnea::rate {

/// A network with one hidden layer of rectifiers and one output.
template <std::size_t Inputs, std::size_t Hidden>
struct Network {
  std::array<std::array<float, Inputs>, Hidden> weights;
  std::array<float, Hidden> biases;
  std::array<float, Hidden> gains;
  float offset;

  float operator()(const std::array<float, Inputs>& inputs) const {
    float sum = offset;
    for (std::size_t h = 0; h < Hidden; ++h) {
      sum += gains[h] * std::max(0.0F, biases[h] + dsp::dot(weights[h].data(), inputs.data(), Inputs));
    }
    return sum;
  }

  /// The same network, once for each rate.
  PerRate operator()(const std::array<PerRate, Inputs>& inputs) const {
    PerRate sums;
    sums.fill(offset);
    for (std::size_t h = 0; h < Hidden; ++h) {
      PerRate unit;
      dsp::mix_rows<RateGrid::bins>(inputs[0].data(), RateGrid::bins, weights[h].data(), 1, Inputs,
                                    unit.data());
      for (std::size_t i = 0; i < RateGrid::bins; i += 4) {
        dsp::store4(&sums[i], dsp::load4(&sums[i]) +
                                  gains[h] * dsp::max4(dsp::load4(&unit[i]) + biases[h], dsp::Float4{}));
      }
    }
    return sums;
  }
};

inline constexpr std::size_t clue_count = 26;
inline constexpr std::size_t sign_count = clue_count + 18;

/// What one frame says for and against each rate; see ClueFinder.
using Clues = std::array<PerRate, clue_count>;
/// What one window says about its own estimate; see `signs_of`.
using Signs = std::array<float, sign_count>;

/// The fitted part of `fusion`. scripts/fit makes it.
struct Model {
  Network<clue_count, 20> evidence;   ///< From a rate's clues to its log likelihood.
  PerRate step_odds;                  ///< Of moving by so many bins from one frame to the next.
  Network<sign_count, 8> confidence;  ///< From a window's signs to the log odds of being within 2/min.
  float reliable_from;                ///< The confidence that a reliable estimate needs.
};

extern const Model ecg_model;
extern const Model interval_model;

}  // namespace eupnea::rate
