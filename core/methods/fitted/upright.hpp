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
    -2.241F, 0.7842F, -1.141F, -0.1054F, 0.6257F, 2.695F, -0.4090F, -1.246F, 0.3093F, -0.9262F, -0.5140F,
    3.097F, 1.914F}),
};

inline constexpr decltype(FusionModel::upright) intervals_upright{
  .gains = std::to_array<float>({  // 13
    -1.326F, 0.3678F, -3.032F, 0, 0, 0, 0, 0, 0, 0, 0, 4.779F, 1.191F}),
};
// clang-format on

}  // namespace eupnea::methods
