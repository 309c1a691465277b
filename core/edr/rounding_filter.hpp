#pragma once

#include <cmath>

#include "edr/beat_values.hpp"

namespace eupnea::edr {

/// Takes out of a beat's values what follows the rounding of its time; see ecg::ClockRounding. It regresses
/// changes from beat to beat, in which the values' levels and slow drifts play no part.
class RoundingFilter {
 public:
  void apply(float rounding, BeatValues& values) {
    const float change = rounding - last_rounding_;
    last_rounding_ = rounding;
    if (std::isnan(rounding)) return;
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (const float product = change * (values[i] - last_values_[i]); !std::isnan(product)) {
        products_[i] = memory * products_[i] + product;
        squares_[i] = memory * squares_[i] + change * change;
      }
      last_values_[i] = values[i];
      values[i] -= rounding * products_[i] / (squares_[i] + least_squares);
    }
  }

 private:
  static constexpr float memory = 0.99F;        // Per beat.
  static constexpr float least_squares = 0.1F;  // Without a step of the rounding, nothing is known.

  float last_rounding_ = NAN;
  BeatValues last_values_{}, products_{}, squares_{};
};

}  // namespace eupnea::edr
