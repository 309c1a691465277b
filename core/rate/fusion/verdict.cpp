#include "rate/fusion/verdict.hpp"

#include <algorithm>
#include <cmath>

namespace eupnea::rate {
namespace {

// The range is 3 to 70/min, and a rate at its very edge is read with some error.
constexpr double slowest_bpm = 2.75;
constexpr double fastest_bpm = 72;

constexpr float reliable_from = 0.8F;
constexpr float intervals_reliable_from = 0.92F;  // They have no second source to catch a false rhythm.

// Log powers a little above what noise gives.
constexpr float least_mix_clue = 1;
constexpr float least_qrs_clue = 1.25F;
constexpr float least_interval_clue = 0.8F;
constexpr float least_muscle_clue = 0.8F;
constexpr float least_coupling_clue = -0.2F;
constexpr float firm_coupling_clue = 0.5F;

constexpr float least_shaking = -7.3F;
constexpr float fibrillating_swing = -5.7F;  // Uneven beats also leave much of the ECG unexplained.

/// How firmly any two sources have kept in phase at this rate for a minute.
float coupling(const Signs& signs) {
  return std::max({mean_clue(signs, clue::size_with_interval), mean_clue(signs, clue::size_with_baseline),
                   mean_clue(signs, clue::interval_with_baseline)});
}

/// A sway of the baseline alone may come from any steady movement, so it is no evidence of breathing.
bool rests_on_baseline(const Signs& signs) {
  return mean_clue(signs, clue::qrs_top) < least_qrs_clue &&
         mean_clue(signs, clue::interval) < least_interval_clue &&
         mean_clue(signs, clue::muscle) < least_muscle_clue && coupling(signs) < least_coupling_clue;
}

/// The tracker finds a path even through noise, and the mix learns to follow it a little.
bool could_be_chance(const Signs& signs) {
  return mean_clue(signs, clue::best_mix) < least_mix_clue && coupling(signs) < firm_coupling_clue;
}

double blend(const std::array<float, Readings::count>& log_weights, const Readings& readings) {
  const std::array rates_bpm{readings.path_bpm, readings.phase_bpm, readings.rise_bpm,
                             readings.tall_rise_bpm};
  const float top = *std::max_element(log_weights.begin(), log_weights.end());
  double sum = 0;
  double weights = 0;
  for (std::size_t i = 0; i < Readings::count; ++i) {
    const float weight = std::exp(log_weights[i] - top);
    sum += weight * rates_bpm[i];
    weights += weight;
  }
  return sum / weights;
}

}  // namespace

void give_verdict(const VerdictModel& model, bool intervals_only, const Signs& signs,
                  const Readings& readings, Estimate& estimate) {
  const double rate_bpm = blend(model.blend(signs), readings);
  estimate.rate_bpm = std::clamp(rate_bpm, slowest_bpm, fastest_bpm);
  const bool in_range = estimate.rate_bpm == rate_bpm;
  const float confidence =
      rests_on_baseline(signs) || could_be_chance(signs) ? 0 : dsp::logistic(model.confidence(signs)[0]);
  estimate.confidence = in_range ? confidence : 0;
  if (estimate.confidence > 0) {
    // As if the error had a Laplace distribution, with the confidence as its share within 2/min.
    const double reach_bpm = 2 * std::log(0.1) / std::log1p(-std::min(estimate.confidence, 0.999999));
    estimate.low_bpm = std::max(slowest_bpm, estimate.rate_bpm - reach_bpm);
    estimate.high_bpm = std::min(fastest_bpm, estimate.rate_bpm + reach_bpm);
  }
  estimate.reliable = estimate.confidence >= (intervals_only ? intervals_reliable_from : reliable_from);
  if (estimate.reliable) return;
  if (mean_condition(signs, condition::shaking) > least_shaking &&
      mean_condition(signs, condition::interval_swing) < fibrillating_swing) {
    estimate.reason = Reason::movement;
  } else if (!in_range && confidence > 0.5F) {
    estimate.reason = Reason::out_of_range;
  }
}

}  // namespace eupnea::rate
