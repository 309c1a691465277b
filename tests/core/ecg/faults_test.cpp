#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>

#include "ecg/clock_rounding.hpp"
#include "support/run.hpp"

using namespace eupnea;
using namespace eupnea::test;

namespace {

/// At the simulator's 250 Hz: `length` samples of every `period`.
Leads with_gaps(Leads leads, std::size_t period, std::size_t length) {
  for (std::size_t i = 0; i < leads[0].size(); ++i) {
    if (i % period >= period - length) leads[0][i] = NAN;
  }
  return leads;
}

bool has_reliable_error(const Output& out, double rate_bpm) {
  return std::any_of(out.estimates.begin(), out.estimates.end(), [=](const Estimate& estimate) {
    return estimate.reliable && std::abs(estimate.rate_bpm - rate_bpm) > 2;
  });
}

}  // namespace

TEST_CASE("short gaps are bridged, and the beats that they touch give no values") {
  const sim::Scenario scenario;
  const Leads clean = sim::simulate(scenario, 70).leads;
  for (const std::size_t length : {5, 12, 25}) {
    CAPTURE(length);
    const Output out = analyze(config_for(scenario), with_gaps(clean, 523, length));
    CHECK(worst_error_bpm(out.estimates, 15) < 1);
    CHECK(reliable_share(out.estimates) > 0.85);
    for (const Estimate& estimate : out.estimates)
      CHECK(estimate.heart_rate_bpm == doctest::Approx(72).epsilon(0.02));
    for (const Beat& beat : out.beats) {
      if (std::abs(std::remainder(beat.time_s, 523 / 250.0)) < 0.05 && beat.time_s > 1)
        CHECK_FALSE(beat.normal);
    }
  }
}

TEST_CASE("short gaps that touch most beats count as a gap") {
  const sim::Scenario scenario;
  const Output out = analyze(config_for(scenario), with_gaps(sim::simulate(scenario, 40).leads, 60, 5));
  CHECK(out.estimates.at(0).reason == Reason::gap);
  CHECK(std::isnan(out.estimates[0].low_bpm));
}

TEST_CASE("a window that is partly bad keeps its range, and one that is mostly bad has none") {
  const sim::Scenario scenario;
  const Leads clean = sim::simulate(scenario, 100).leads;
  const Estimate partly = analyze(config_for(scenario), with_gaps(clean, 20000, 1000)).estimates.at(11);
  CHECK(partly.reason == Reason::gap);
  CHECK(partly.low_bpm < partly.high_bpm);
  const Estimate mostly = analyze(config_for(scenario), with_gaps(clean, 20000, 5000)).estimates.at(11);
  CHECK(std::isnan(mostly.low_bpm));
  CHECK(std::isnan(mostly.high_bpm));
}

TEST_CASE("a change of gain costs no beat") {
  const sim::Scenario scenario;
  for (const float gain : {0.5F, 0.65F, 4.0F}) {
    CAPTURE(gain);
    Leads leads = sim::simulate(scenario, 80).leads;
    std::for_each(leads[0].begin() + 10100, leads[0].end(), [=](float& value) { value *= gain; });
    const Output out = analyze(config_for(scenario), leads);
    CHECK(std::count_if(out.beats.begin(), out.beats.end(), [](const Beat& beat) { return !beat.normal; }) ==
          0);
    CHECK(worst_error_bpm(out.estimates, 15) < 0.5);
  }
}

TEST_CASE("regular cuts with no mark do not pass for breathing, and are named in a warning") {
  const sim::Scenario scenario{.coupling = {.heart_rate = 0.005},
                               .heart = {.rate_bpm = 93, .variation = 0.004},
                               .noise = {.white_mv = 0.001}};
  Leads leads = with_gaps(sim::simulate(scenario, 150).leads, 500, 10);
  std::erase_if(leads[0], [](float value) { return std::isnan(value); });
  const Output out = analyze(config_for(scenario), leads);
  CHECK(worst_error_bpm(std::span(out.estimates).last(8), 15.3) < 1);
  REQUIRE(out.warnings.size() == 1);
  CHECK(out.warnings[0].find("drops packets") != std::string::npos);
}

TEST_CASE("wide pacemaker spikes, drawn at whole samples, do not pass for breathing") {
  for (const double beats : {86.7, 70.4}) {
    CAPTURE(beats);
    const sim::Scenario scenario{.sample_rate_hz = 125,
                                 .breathing = {.rate_bpm = 14},
                                 .coupling = {.heart_rate = 0},
                                 .heart = {.rate_bpm = beats, .variation = 0}};
    sim::Block block = sim::simulate(scenario, 120);
    for (const auto& beat : std::span(block.beats).subspan(1, block.beats.size() - 2)) {
      for (const double before_s : {0.22, 0.05}) {
        auto at = static_cast<std::size_t>(std::lround(125 * (beat.time_s - before_s)));
        for (const float height : {0.5F, 1.5F, 2.0F, 1.5F, 0.5F}) block.leads[0][at++ - 2] += height;
      }
    }
    const Output out = analyze(config_for(scenario), block.leads);
    CHECK_FALSE(has_reliable_error(out, 14));
    CHECK(worst_error_bpm(std::span(out.estimates).last(5), 14) < 2);
  }
}

TEST_CASE("rounded beat times are told from a faint sinus arrhythmia") {
  ecg::ClockRounding rounded(1);
  ecg::ClockRounding sinus(1);
  for (int beat = 0; beat < 200; ++beat) {
    const double time = 106.38 * beat;
    const float rounding = rounded.follow(std::round(time));
    if (beat > 64) CHECK(std::abs(rounding - (std::round(time) - time)) < 0.1);
    CHECK(std::isnan(sinus.follow(time + 0.4 * std::sin(1.15 * beat))));
  }
}

TEST_CASE("gaps that recur are no periodic breathing") {
  const sim::Scenario scenario;
  CHECK(analyze(config_for(scenario), with_gaps(sim::simulate(scenario, 470).leads, 20000, 4800))
            .periodic_breathing.empty());
}
