#include "rate/fusion/rate_tracker.hpp"

#include <doctest/doctest.h>

using namespace eupnea::rate;

namespace {

/// Its log likelihood is the clue `best_mix`, and a step of one bin more is `odds` times as likely.
TrackerModel passing_model(float odds) {
  TrackerModel model{};
  model.evidence.clue_weights[clue::best_mix * EvidenceNetwork::first_units] = 1;
  model.evidence.second.weights[0] = model.evidence.gains[0] = 1;
  for (std::size_t i = 0; i < RateGrid::bins; ++i)
    model.step_odds[i] = std::pow(odds, static_cast<float>(i)) + 1e-9F;
  return model;
}

Clues favouring(std::size_t bin, float log_likelihood) {
  Clues clues{};
  clues.rates[clue::best_mix][bin] = log_likelihood;
  return clues;
}

}  // namespace

TEST_CASE("where the rate cannot change, the tracker's belief is the product of the likelihoods") {
  const TrackerModel model = passing_model(0);
  RateTracker tracker(model);
  const Clues clues = favouring(10, std::log(3.0F));
  tracker.add(&clues);
  tracker.add(nullptr);
  CHECK(tracker.add(&clues)[10] == doctest::Approx(9.0 / (9 + RateGrid::bins - 1)).epsilon(1e-4));
  CHECK(tracker.look_back().empty == 1);
}

TEST_CASE("hindsight overrules one stray frame, but follows a lasting change") {
  const TrackerModel model = passing_model(0.3F);
  RateTracker tracker(model);
  const std::array<std::size_t, Path::most_frames> seen{20, 20, 20, 35, 20, 20, 20, 25, 25, 25, 25, 25};
  for (const std::size_t bin : seen) {
    const Clues clues = favouring(bin, 8);
    tracker.add(&clues);
  }
  const Path path = tracker.look_back();
  for (std::size_t f = 0; f < seen.size(); ++f)
    CHECK(nearest_bin(path.points[f].bin) == (f == 3 ? 20 : seen[f]));
  CHECK(path.points[3].doubt > 2 * path.points[1].doubt);
}

TEST_CASE("a belief's quantiles lie where its share adds up to them") {
  PerRate belief{};
  belief[4] = belief[5] = 0.25F;
  belief[30] = 0.5F;
  CHECK(quantile_bin(belief, 0.125F) == doctest::Approx(4));
  CHECK(quantile_bin(belief, 0.75F) == doctest::Approx(30));
  CHECK(share_beyond(belief, 3, 2) == doctest::Approx(0.5));
}
