#include "rate/fusion/clue_finder.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <functional>
#include <numbers>
#include <random>

using namespace eupnea;
using namespace eupnea::rate;

namespace {

float sine_at(double time_s, double bpm) {
  return static_cast<float>(std::sin(2 * std::numbers::pi * bpm / 60 * time_s));
}

/// Even beats with a little noise in every series, to which `add` adds each lead's own.
BeatLog log_of_beats(std::size_t leads, double interval_s,
                     const std::function<void(double, std::size_t, edr::BeatValues&)>& add) {
  std::mt19937 random(1);
  BeatLog log(leads);
  for (int k = 0; k * interval_s < 100; ++k) {
    std::vector<edr::LeadBeat> beat(leads);
    for (std::size_t lead = 0; lead < leads; ++lead) {
      for (float& swing : beat[lead].swings) swing = static_cast<float>(random() % 2001) / 1e6F - 0.001F;
      add(k * interval_s, lead, beat[lead].swings);
    }
    log.add(k * interval_s, beat);
  }
  return log;
}

std::size_t bin_at(double bpm) { return static_cast<std::size_t>(std::lround(RateGrid::bin(bpm))); }
std::size_t strongest(const PerRate& clue) {
  return static_cast<std::size_t>(std::max_element(clue.begin(), clue.end()) - clue.begin());
}

}  // namespace

TEST_CASE("each series' clue peaks at that series' own rate") {
  BeatLog log = log_of_beats(1, 0.4, [](double t, std::size_t, edr::BeatValues& swings) {
    swings[edr::value::size] += 0.03F * sine_at(t, RateGrid::bpm(20));
    swings[edr::value::baseline] += 0.03F * sine_at(t, RateGrid::bpm(28));
    swings[edr::value::interval] += 0.03F * sine_at(t, RateGrid::bpm(33));
  });
  ClueFinder finder(1);
  const Clues* clues = finder.find(log, 20, {0.4});
  REQUIRE(clues != nullptr);
  CHECK(strongest(clues->rates[clue::size]) == 20);
  CHECK(strongest(clues->rates[clue::baseline]) == 28);
  CHECK(strongest(clues->rates[clue::interval]) == 33);
  CHECK(strongest(clues->rates[clue::mix_at_half]) == bin_at(2 * RateGrid::bpm(20)));
  CHECK(clues->conditions[condition::heart_rate] == doctest::Approx(std::log(2.5)));
  CHECK(finder.find(log, 110, {0.4}) == nullptr);
}

TEST_CASE("a swing of 2 ms stands out of its neighbours, under a drift ten times its size") {
  BeatLog log = log_of_beats(1, 0.35, [](double t, std::size_t, edr::BeatValues& swings) {
    swings[edr::value::interval] += 0.002F * sine_at(t, 45) + 0.02F * sine_at(t, 4);
  });
  ClueFinder finder(1);
  const auto& rates = finder.find(log, 20, {0.35})->rates;
  CHECK(rates[clue::interval][bin_at(45)] < 0);
  CHECK(rates[clue::interval_level][bin_at(45)] > rates[clue::interval_around][bin_at(45)] + 2);
}

TEST_CASE("the belief that the clue finder is given decides which lead counts") {
  for (const std::size_t believed : {0U, 1U}) {
    const std::array rates_bpm{12.0, 25.0};
    BeatLog log = log_of_beats(2, 0.7, [&](double t, std::size_t lead, edr::BeatValues& swings) {
      swings[edr::value::size] += 0.03F * sine_at(t, rates_bpm[lead]);
    });
    ClueFinder finder(2);
    PerRate belief{};
    belief[bin_at(rates_bpm[believed])] = 1;
    for (int frame = 3; frame < 30; ++frame) {
      REQUIRE(finder.find(log, Clock::frame_step_s * frame, {0.7}) != nullptr);
      finder.learn(belief);
    }
    CHECK(finder.weight(believed) > 0.9);
  }
}
