#include "sim/simulator.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "eupnea/error.hpp"

using doctest::Approx;
using namespace eupnea::sim;

namespace {

constexpr Noise silence{.white_mv = 0};

std::vector<double> intervals_s(const Block& block) {
  std::vector<double> intervals;
  for (std::size_t i = 1; i < block.beats.size(); ++i) {
    intervals.push_back(block.beats[i].time_s - block.beats[i - 1].time_s);
  }
  return intervals;
}

/// Half the range over the middle of the range.
double swing(const std::vector<double>& values) {
  const auto [low, high] = std::minmax_element(values.begin(), values.end());
  return (*high - *low) / (*high + *low);
}

/// The heart vector at each beat. One beat a second falls on a sample, and 15 of them cover a slow breath.
std::vector<std::array<double, 3>> beat_vectors(const Coupling& coupling) {
  const Block block = simulate({.sample_rate_hz = 100,
                                .leads = {"X", "Y", "Z"},
                                .breathing = {.rate_bpm = 4},
                                .coupling = coupling,
                                .heart = {.rate_bpm = 60, .variation = 0},
                                .noise = silence},
                               15);
  std::vector<std::array<double, 3>> vectors;
  for (const eupnea::Beat& beat : block.beats) {
    const auto i = static_cast<std::size_t>(std::lround(beat.time_s * 100));
    vectors.push_back({block.leads[0][i], block.leads[1][i], block.leads[2][i]});
  }
  return vectors;
}

double added_rms_mv(const Noise& noise) {
  const Block clean = simulate({.sample_rate_hz = 120, .noise = silence}, 300);
  const Block noisy = simulate({.sample_rate_hz = 120, .noise = noise}, 300);
  double sum = 0;
  for (std::size_t i = 0; i < clean.breathing.size(); ++i)
    sum += std::pow(noisy.leads[0][i] - clean.leads[0][i], 2);
  return std::sqrt(sum / static_cast<double>(clean.breathing.size()));
}

}  // namespace

TEST_CASE("simulated samples depend on the seed, and not on the blocks or the other leads") {
  Scenario scenario{
      .breathing = {.variation = 0.1}, .heart = {.ectopic_share = 0.1}, .noise = {.muscle_mv = 0.02}};
  const Block whole = simulate(scenario, 10);

  scenario.leads = {"V1", "II"};
  Simulator simulator(scenario);
  std::vector<float> pieced;
  std::size_t beats = 0;
  while (pieced.size() < whole.leads[0].size()) {
    const Block block = simulator.next(1);
    pieced.push_back(block.leads[1][0]);
    beats += block.beats.size();
  }
  CHECK(pieced == whole.leads[0]);
  CHECK(beats == whole.beats.size());

  scenario.seed = 2;
  CHECK(simulate(scenario, 10).leads[1] != whole.leads[0]);
}

TEST_CASE("simulated limb leads obey Einthoven and Goldberger, noise included") {
  const Block block = simulate({.leads = twelve_leads(), .noise = {.white_mv = 0.1}}, 1);
  const auto& lead = block.leads;
  for (std::size_t i = 0; i < lead[0].size(); i += 10) {
    CHECK(lead[0][i] + lead[2][i] == Approx(lead[1][i]));
    CHECK(lead[3][i] + lead[4][i] + lead[5][i] == Approx(0));
  }
}

TEST_CASE("simulated beats come at the heart rate, on the R peak of lead II") {
  for (const double rate_bpm : {30.0, 72.0, 220.0}) {
    const Block block = simulate({.heart = {.rate_bpm = rate_bpm}}, 60);
    CHECK(std::abs(static_cast<double>(block.beats.size()) - rate_bpm) <= 1);
    const auto beat = block.leads[0].begin() + std::lround(block.beats[5].time_s * 250);
    CHECK(std::abs(std::max_element(beat - 25, beat + 25) - beat) <= 1);
  }
}

TEST_CASE("simulated breathing turns and scales the heart vector by the amounts given") {
  const auto length_mv = [](const auto& v) { return std::hypot(v[0], v[1], v[2]); };
  std::vector<double> lengths;
  std::vector<double> angles_deg;
  Coupling coupling = no_coupling;

  SUBCASE("rotation keeps the length") {
    coupling.rotation_deg = 5;
    coupling.rotation_axis = {0, 0, 2};
  }
  SUBCASE("scaling keeps the direction") { coupling.scaling = 0.1; }
  SUBCASE("without coupling, all beats are alike") {}

  for (const auto& vector : beat_vectors(coupling)) {
    lengths.push_back(length_mv(vector));
    angles_deg.push_back(std::atan2(vector[1], vector[0]) * 180 / std::numbers::pi);
  }
  const auto [low, high] = std::minmax_element(angles_deg.begin(), angles_deg.end());
  CHECK(std::abs((*high - *low) / 2 - coupling.rotation_deg) < 0.1);
  CHECK(std::abs(swing(lengths) - coupling.scaling) < 0.002);
}

TEST_CASE("simulated breathing sways the beat interval by the amount given") {
  const Scenario scenario{
      .breathing = {.rate_bpm = 7}, .coupling = {.heart_rate = 0.08}, .heart = {.variation = 0}};
  CHECK(std::abs(swing(intervals_s(simulate(scenario, 60))) - 0.08) < 0.002);
}

TEST_CASE("simulated breaths follow a ramp, and lie on the tops of the wave") {
  const Block block = simulate({.breathing = {.rate_bpm = 10, .end_rate_bpm = 30, .ramp_s = 100}}, 140);
  CHECK(block.rate_bpm(40, 60) == Approx(20).epsilon(0.03));
  CHECK(block.rate_bpm(105, 140) == Approx(30));
  for (const eupnea::Breath& breath : block.breaths) {
    CHECK(block.breathing[static_cast<std::size_t>(breath.time_s * 250)] == Approx(1).epsilon(0.001));
  }
}

TEST_CASE("a simulated pause is still from its start to its end, and a deep breath is deep") {
  const Block block = simulate({.breathing = {.deep_breaths_s = {10}, .pauses = {{21, 36}}}}, 45);
  const auto at = [&](double time_s) { return block.breathing.begin() + std::lround(time_s * 250); };
  CHECK(std::all_of(at(21), at(36), [](float wave) { return wave == -1; }));
  CHECK(*at(20.5) > -0.99);
  CHECK(*at(36.5) > -0.99);
  CHECK(*std::max_element(at(8), at(14)) > 3);
  CHECK(std::count_if(block.breaths.begin(), block.breaths.end(), [](auto& b) { return b.deep; }) == 1);
}

TEST_CASE("simulated rhythms have their own timing") {
  const auto with = [](Rhythm rhythm) {
    return simulate({.coupling = no_coupling, .heart = {.rate_bpm = 60, .variation = 0, .rhythm = rhythm}},
                    40);
  };
  const Block bigeminy = with(Rhythm::bigeminy);
  for (std::size_t i = 2; i < bigeminy.beats.size(); ++i) {
    CHECK(bigeminy.beats[i].normal == (i % 2 == 0));
    CHECK(bigeminy.beats[i].time_s - bigeminy.beats[i - 2].time_s == Approx(2));
  }
  CHECK(intervals_s(bigeminy).front() < 0.7);
  CHECK(swing(intervals_s(with(Rhythm::fibrillation))) > 0.3);
  CHECK(swing(intervals_s(simulate({.heart = {.rhythm = Rhythm::paced}}, 20))) < 1e-9);
}

TEST_CASE("each simulated noise has the strength given") {
  CHECK(added_rms_mv({.white_mv = 1}) == Approx(1).epsilon(0.02));
  CHECK(added_rms_mv({.white_mv = 0, .muscle_mv = 1}) == Approx(1).epsilon(0.02));
  CHECK(added_rms_mv({.white_mv = 0, .wander_mv = 1}) == Approx(1).epsilon(0.1));
  CHECK(added_rms_mv({.white_mv = 0, .hum_mv = std::numbers::sqrt2}) == Approx(1).epsilon(0.001));
}

TEST_CASE("the simulator refuses what it cannot simulate") {
  CHECK_THROWS_AS(simulate({.leads = {"V7"}}, 1), eupnea::Error);
  CHECK_THROWS_AS(simulate({.breathing = {.rate_bpm = 0}}, 1), eupnea::Error);
  CHECK_THROWS_AS(simulate({.heart = {.rate_bpm = eupnea::missing}}, 1), eupnea::Error);
}
