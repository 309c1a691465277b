#include "rate/fusion/signs.hpp"

#include <cmath>
#include <numeric>

namespace eupnea::rate {
namespace {

constexpr std::size_t near_bins = 2;
constexpr std::size_t rival_bins = 4;
constexpr double near_bpm = 2;

// Log powers a little above what noise gives.
constexpr float least_qrs_clue = 1.25F;
constexpr float least_interval_clue = 0.8F;

float log_of(double value) { return std::log(static_cast<float>(value)); }

/// The belief in the bins further than `reach` from one.
float share_beyond(const PerRate& belief, std::size_t bin, std::size_t reach) {
  const auto near =
      std::span(belief).first(std::min(bin + reach + 1, belief.size())).subspan(bin - std::min(bin, reach));
  return std::max(0.0F, 1 - std::accumulate(near.begin(), near.end(), 0.0F));
}

float largest_beyond(const PerRate& values, std::size_t bin, std::size_t reach) {
  dsp::Float4 distances = dsp::Float4{0, 1, 2, 3} - static_cast<float>(bin);
  dsp::Float4 largest{};
  for (std::size_t i = 0; i < values.size(); i += 4, distances += 4) {
    largest = distances * distances > static_cast<float>(reach * reach)
                  ? dsp::max4(largest, dsp::load4(&values[i]))
                  : largest;
  }
  return dsp::largest4(largest);
}

double share_near_rate(const Estimate& estimate) {
  const auto bin_from = [&](double bpm) {
    const double bin =
        std::clamp(std::ceil((bpm - spectrum_first_bpm) / spectrum_step_bpm), 0.0, 1.0 * spectrum_bins);
    return estimate.spectrum.begin() + static_cast<std::ptrdiff_t>(bin);
  };
  return std::accumulate(bin_from(estimate.rate_bpm - near_bpm), bin_from(estimate.rate_bpm + near_bpm),
                         0.0F) /
         std::accumulate(estimate.spectrum.begin(), estimate.spectrum.end(), 1e-9F);
}

}  // namespace

Signs signs_of(const RateTracker& tracker, std::span<const double> path_bins, const CycleCount& count,
               const Estimate& estimate, ClueFinder::Record record) {
  Signs signs{};
  const float share = 1 / static_cast<float>(tracker.size());
  float doubt = 0;
  float worst_doubt = 0;
  float far_doubt = 0;
  float rivalry = 0;
  float worst_rivalry = -1e9F;
  float empty = 0;
  double travel = 0;
  for (std::size_t f = 0; f < tracker.size(); ++f) {
    const RateTracker::Frame& frame = tracker.frame(f);
    const auto bin = static_cast<std::size_t>(std::clamp(path_bins[f] + 0.5, 0.0, RateGrid::bins - 1.0));
    const float beside = share_beyond(frame.hindsight, bin, near_bins);
    const float rival = std::max(1e-6F, largest_beyond(frame.likelihood, bin, rival_bins));
    far_doubt += share * share_beyond(frame.hindsight, bin, rival_bins);
    const float lead_of_rival = log_of(rival / frame.likelihood[bin]);
    doubt += share * beside;
    worst_doubt = std::max(worst_doubt, beside);
    rivalry += share * lead_of_rival;
    worst_rivalry = std::max(worst_rivalry, lead_of_rival);
    if (f > 0) travel += std::abs(path_bins[f] - path_bins[f - 1]);
    if (frame.empty) {
      empty += share;
      continue;
    }
    for (std::size_t c = 0; c < clue_count; ++c) signs[c] += share * frame.clues[c][bin];
  }
  const std::array<float, sign_count - clue_count> own{
      log_of(doubt + 1e-3),
      log_of(worst_doubt + 1e-3),
      log_of(far_doubt + 1e-4),
      rivalry,
      worst_rivalry,
      empty,
      log_of(travel + 1),
      static_cast<float>(count.fit),
      static_cast<float>(count.worst_fit),
      log_of(1.02 - count.fit),
      log_of(count.lull + 0.02),
      log_of(count.wobble + 0.01),
      log_of(std::min(std::abs(count.plain_bpm - estimate.rate_bpm), 2 * near_bpm) + 0.5),
      log_of(std::abs(count.rate_bpm - count.guide_bpm) + 0.2),
      static_cast<float>(share_near_rate(estimate)),
      log_of(estimate.rate_bpm),
      log_of(record.merit + 0.3),
      record.experience};
  std::copy(own.begin(), own.end(), signs.begin() + clue_count);
  return signs;
}

bool rests_on_baseline(const Signs& signs) {
  return signs[ClueFinder::qrs_top] < least_qrs_clue && signs[ClueFinder::interval] < least_interval_clue;
}

}  // namespace eupnea::rate
