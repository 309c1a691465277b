#include "rate/fusion/verdict.hpp"

#include <algorithm>
#include <cmath>

namespace eupnea::rate {
namespace {

// The method covers 3 to 70/min, and a rate at its very edge is read with some error.
constexpr double slowest_bpm = 2.75;
constexpr double fastest_bpm = 72;

constexpr float reliable_from = 0.83F;
constexpr float intervals_reliable_from = 0.92F;  // They have no second source to catch a false rhythm.

// These only name the reason for a doubt.
constexpr float least_shaking = -7.3F;
constexpr float fibrillating_swing = -5.7F;  // Uneven beats also leave much of the ECG unexplained.

double blend(const VerdictModel& model, const Signs& signs) {
  const auto log_weights = model.blend(signs);
  const float top = std::max({log_weights[0], log_weights[1], log_weights[2]});
  double sum = 0;
  double weights = 0;
  for (std::size_t i = 0; sign::tracked_rate + i <= sign::peaked_rate; ++i) {
    const float weight = std::exp(log_weights[i] - top);
    sum += weight * std::exp(signs[sign::tracked_rate + i]);
    weights += weight;
  }
  return sum / weights;
}

double reach_bpm(float said) { return VerdictModel::reach_unit_bpm * std::sinh(std::max(said, 0.3F)); }

Reason reason_for_doubt(const Signs& signs) {
  if (signs[sign::empty_share] > 0.5F) return Reason::irregular_rhythm;
  const bool shakes = mean_condition(signs, condition::shaking) > least_shaking &&
                      mean_condition(signs, condition::interval_swing) < fibrillating_swing;
  return shakes ? Reason::movement : Reason::unclear_breathing;
}

}  // namespace

void give_verdict(const VerdictModel& model, const Signs& signs, bool intervals_only, Estimate& estimate) {
  const double rate_bpm = blend(model, signs);
  const auto doubts = model.doubts(signs);
  const float confidence = dsp::logistic(doubts[doubt::within_2]);
  estimate.rate_bpm = std::clamp(rate_bpm, slowest_bpm, fastest_bpm);
  // The tracker comes down to so slow a rate only by degrees, where the count shows it at once.
  const bool too_slow = (rate_bpm + std::exp(signs[sign::counted_rate])) / 2 < slowest_bpm;
  const bool covered = estimate.rate_bpm == rate_bpm && !too_slow;
  estimate.confidence = covered ? confidence : 0;
  estimate.reliable = estimate.confidence >= (intervals_only ? intervals_reliable_from : reliable_from);
  if (estimate.reliable || doubts[doubt::breathless] <= 0) {
    estimate.low_bpm = std::clamp(rate_bpm - reach_bpm(doubts[doubt::low]), 0.0, estimate.rate_bpm);
    estimate.high_bpm =
        std::clamp(rate_bpm + reach_bpm(doubts[doubt::high]), estimate.rate_bpm, 2 * fastest_bpm);
  }
  if (!estimate.reliable)
    estimate.reason = !covered && confidence > 0.5F ? Reason::out_of_range : reason_for_doubt(signs);
}

}  // namespace eupnea::rate
