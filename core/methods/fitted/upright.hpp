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
    -2.153F, 0.01889F, -1.457F, 0.1548F, -0.05927F, 2.924F, -0.5754F, -1.244F, 0.09982F, -1.136F, -0.7054F,
    2.830F, 1.654F}),
};

inline constexpr decltype(FusionModel::upright) intervals_upright{
  .gains = std::to_array<float>({  // 13
    -2.158F, 1.328F, -1.824F, 0, 0, 0, 0, 0, 0, 0, 0, 3.380F, 1.065F}),
};
// clang-format on

}  // namespace eupnea::methods
