// Written by scripts/fit/night/fit.py.

#include "events/night/model.hpp"

namespace eupnea::night {
namespace {

// clang-format off
constexpr auto fitted_views = std::to_array<View>({{1, 1}, {3, 3}, {12, 3}});
constexpr auto fitted_rows = std::to_array<Model::Row>({
    {clue::power_over_60s, {-0.057642F, -0.029429F, -0.049081F}},
    {clue::power_40_to_60s, {0.073748F, 0.114581F, 0.082803F}},
    {clue::power_30_to_40s, {0.144951F, 0.140786F, 0.062777F}},
    {clue::power_20_to_30s, {0.090934F, 0.113053F, 0.119203F}},
    {clue::power_12_to_20s, {0.226175F, 0.226142F, 0.164724F}},
    {clue::power_8_to_12s, {-0.102948F, -0.161089F, -0.281965F}},
    {clue::power_6_to_8s, {-0.061067F, -0.104806F, -0.195435F}},
    {clue::power_4_to_6s, {0.005271F, 0.008910F, -0.001541F}},
    {clue::power_under_4s, {0.064613F, 0.054820F, -0.038832F}},
    {clue::depth_power_50_to_100s, {0.006008F, -0.045605F, -0.240468F}},
    {clue::depth_along_50_to_100s, {-0.026505F, -0.152333F, -0.100147F}},
    {clue::depth_ahead_50_to_100s, {0.130949F, 0.268063F, 0.895105F}},
    {clue::depth_power_33_to_50s, {0.219322F, 0.386341F, 0.369732F}},
    {clue::depth_along_33_to_50s, {-0.247506F, -0.283803F, -0.266938F}},
    {clue::depth_ahead_33_to_50s, {0.054054F, -0.023041F, 0.434984F}},
    {clue::depth_power_22_to_33s, {0.034893F, 0.070555F, 0.080674F}},
    {clue::depth_along_22_to_33s, {-0.111989F, -0.033673F, 0.172509F}},
    {clue::depth_ahead_22_to_33s, {-0.008918F, -0.205530F, -0.505584F}},
    {clue::depth_power_14_to_22s, {-0.034051F, -0.076206F, -0.168585F}},
    {clue::depth_along_14_to_22s, {-0.065480F, 0.182962F, 0.419979F}},
    {clue::depth_ahead_14_to_22s, {-0.004273F, -0.054358F, -0.115654F}},
    {clue::breath_entropy, {0.495928F, 0.541067F, 0.500920F}},
    {clue::breath_frequency, {-1.791772F, -0.750875F, 0.314542F}},
    {clue::next_breath_alike, {0.381961F, 0.744445F, 1.276710F}},
    {clue::later_breaths_alike, {-2.454595F, -3.148154F, -4.014719F}},
    {clue::cycle_entropy, {-0.228500F, -0.252980F, -0.283896F}},
    {clue::cycle_repeats, {1.352430F, 2.333203F, 2.537519F}},
    {clue::cycle_reverses, {-0.180495F, -0.399162F, -1.708849F}},
    {clue::swing_skew, {0.034978F, 0.083455F, -0.048979F}},
    {clue::swing_kurtosis, {-0.141103F, -0.267317F, 0.031291F}},
    {clue::slope_skew, {-0.044410F, -0.214772F, -0.162517F}},
    {clue::slope_kurtosis, {-0.154003F, -0.208034F, -0.235601F}},
    {clue::own_swing, {0.172699F, 0.193264F, 0.086800F}},
    {clue::drift, {-0.176780F, -0.267552F, -0.487072F}},
});
// clang-format on

static_assert(is_current(fitted_views, fitted_rows), "These weights are for other inputs: npm run fit night");

}  // namespace

const Model model{.bias = 2.190497F, .rows = fitted_rows};

}  // namespace eupnea::night
