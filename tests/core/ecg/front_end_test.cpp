#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>

#include "dsp/stats.hpp"
#include "support/run.hpp"

using namespace eupnea;
using namespace eupnea::test;

TEST_CASE("every beat is found at heart rates of 30 to 220") {
  for (const double beats : {30.0, 45.0, 72.0, 140.0, 220.0}) {
    for (const char* lead : {"II", "V1"}) {
      CAPTURE(beats);
      CAPTURE(lead);
      const sim::Scenario scenario{
          .leads = {lead}, .heart = {.rate_bpm = beats}, .noise = {.white_mv = 0.03, .wander_mv = 0.2}};
      const sim::Block truth = sim::simulate(scenario, 40);
      const Output out = analyze(config_for(scenario), truth.leads);
      REQUIRE(out.beats.size() == truth.beats.size());
      for (std::size_t i = 0; i < out.beats.size(); ++i)
        CHECK(std::abs(out.beats[i].time_s - truth.beats[i].time_s) < 0.04);
      CHECK(out.estimates[0].heart_rate_bpm == doctest::Approx(beats).epsilon(0.02));
    }
  }
}

TEST_CASE("beats are timed to a small fraction of a sample") {
  const sim::Scenario scenario{.sample_rate_hz = 125, .coupling = sim::no_coupling};
  const sim::Block truth = sim::simulate(scenario, 60);
  const Output out = analyze(config_for(scenario), truth.leads);
  REQUIRE(out.beats.size() == truth.beats.size());
  std::vector<double> errors_s;
  for (std::size_t i = 0; i < out.beats.size(); ++i)
    errors_s.push_back(out.beats[i].time_s - truth.beats[i].time_s);
  CHECK(dsp::standard_deviation(errors_s) < 0.03 / 125);
}

TEST_CASE("ectopic beats are found, and marked") {
  for (const sim::Heart heart :
       {sim::Heart{.ectopic_share = 0.1}, sim::Heart{.rhythm = sim::Rhythm::bigeminy}}) {
    const sim::Scenario scenario{.heart = heart};
    const sim::Block truth = sim::simulate(scenario, 60);
    const Output out = analyze(config_for(scenario), truth.leads);
    REQUIRE(out.beats.size() == truth.beats.size());
    int wrongly_rejected = 0;
    for (std::size_t i = 4; i < out.beats.size(); ++i) {
      if (!truth.beats[i].normal) CHECK_FALSE(out.beats[i].normal);
      if (truth.beats[i].normal && !out.beats[i].normal) ++wrongly_rejected;
    }
    CHECK(wrongly_rejected <= 1);  // A run of compensatory pauses can make the next interval look short.
  }
}

TEST_CASE("the detector follows a sudden change of size and polarity within 10 s") {
  for (const float gain : {0.05F, -20.0F}) {
    CAPTURE(gain);
    const sim::Scenario scenario{.heart = {.rate_bpm = 60}};
    Leads leads = sim::simulate(scenario, 130).leads;
    std::for_each(leads[0].begin() + 10000, leads[0].end(), [=](float& value) { value *= gain; });
    const Output out = analyze(config_for(scenario), leads);
    const auto late = [](const Beat& beat) { return beat.time_s > 50 && beat.time_s < 90; };
    CHECK(std::count_if(out.beats.begin(), out.beats.end(), late) == 40);
    CHECK(out.estimates.back().reliable);
    CHECK(worst_error_bpm(std::span(out.estimates).last(3), 15) < 0.5);
  }
}

TEST_CASE("single missing samples are bridged") {
  const sim::Scenario scenario;
  Leads leads = sim::simulate(scenario, 60).leads;
  for (std::size_t i = 0; i < leads[0].size(); i += 97) leads[0][i] = NAN;
  const Output out = analyze(config_for(scenario), leads);
  CHECK(worst_error_bpm(out.estimates, 15) < 0.5);
  CHECK(reliable_share(out.estimates) == 1);
}

TEST_CASE("the heart rate leaves out intervals that span a gap") {
  const sim::Scenario scenario;
  Leads leads = sim::simulate(scenario, 40).leads;
  for (std::size_t i = 0; i < leads[0].size(); ++i) {
    if (i % 1250 < 350) leads[0][i] = NAN;
  }
  const Estimate estimate = analyze(config_for(scenario), leads).estimates.at(0);
  CHECK(estimate.reason == Reason::gap);
  CHECK(estimate.heart_rate_bpm == doctest::Approx(72).epsilon(0.05));
}
