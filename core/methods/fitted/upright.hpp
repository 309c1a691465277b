// Written by `npm run fit upright`.

#pragma once

#include "methods/fusion_model.hpp"

namespace eupnea::methods {

// clang-format off
static_assert(decltype(FusionModel::upright)::inputs ==
    "slowing early_slowing deep_slowing size inferior_size inferior_area width area upstroke t_wave muscle "
    "skew slope_skew "
    , "These weights were fitted for other inputs. Run: npm run fit upright");

inline constexpr decltype(FusionModel::upright) ecg_upright{
  .gains = std::to_array<float>({  // 13
    -2.145F, 0.3987F, -1.160F, -0.2441F, 0.4792F, 2.376F, -0.2949F, -1.443F, 0.8325F, -0.9303F, -0.5303F,
    3.177F, 2.219F}),
};

inline constexpr decltype(FusionModel::upright) intervals_upright{
  .gains = std::to_array<float>({  // 13
    -1.326F, 0.3678F, -3.032F, 0, 0, 0, 0, 0, 0, 0, 0, 4.779F, 1.191F}),
};
// clang-format on

}  // namespace eupnea::methods
