#include "eupnea/analyzer.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <random>

#include "support/run.hpp"

using namespace eupnea;
using namespace eupnea::test;

namespace {

template <class Action>
std::string code_of(Action action) {
  try {
    action();
  } catch (const Error& error) {
    return error.code();
  }
  return "no error";
}

std::vector<double> numbers_of(const Output& out) {
  std::vector<double> numbers(out.waveform.begin(), out.waveform.end());
  for (const Beat& beat : out.beats) numbers.push_back(beat.time_s);
  for (const Breath& breath : out.breaths) numbers.push_back(breath.time_s);
  for (const Estimate& estimate : out.estimates)
    numbers.insert(numbers.end(), {estimate.rate_bpm, estimate.confidence});
  return numbers;
}

}  // namespace

TEST_CASE("any chunking gives the same bits, with gaps too") {
  const sim::Scenario scenario{
      .sample_rate_hz = 127.3, .leads = {"I", "V2"}, .heart = {.ectopic_share = 0.05}};
  Leads leads = sim::simulate(scenario, 70).leads;
  for (auto& lead : leads) std::fill_n(lead.begin() + 6000, 500, NAN);
  const auto whole = numbers_of(analyze(config_for(scenario), leads, leads[0].size()));
  REQUIRE(whole.size() > 300);
  for (const std::size_t chunk : {1U, 63U, 64U, 1000U}) {
    const auto cut = numbers_of(analyze(config_for(scenario), leads, chunk));
    REQUIRE(cut.size() == whole.size());
    CHECK(std::memcmp(cut.data(), whole.data(), whole.size() * sizeof(double)) == 0);
  }
}

TEST_CASE("every estimate lies on the grid, and is out within 8 s of its window's end") {
  for (const double rate_hz : {100.0, 102.0, 130.0, 173.0, 360.0}) {
    CAPTURE(rate_hz);
    const sim::Scenario scenario{.sample_rate_hz = rate_hz};
    std::vector<float> lead = sim::simulate(scenario, 100).leads[0];
    std::fill(lead.begin() + std::ssize(lead) / 2, lead.end(), NAN);
    Analyzer analyzer(config_for(scenario));
    int count = 0;
    for (std::size_t i = 0; i < lead.size(); ++i) {
      const std::span<const float> sample(&lead[i], 1);
      for (const Estimate& estimate : analyzer.push({&sample, 1}).estimates) {
        CHECK(estimate.start_s == 5 * count++);
        CHECK(estimate.end_s == estimate.start_s + 32);
        CHECK(static_cast<double>(i + 1) / rate_hz <= estimate.end_s + 8);
      }
    }
    CHECK(count + std::ssize(analyzer.finish().estimates) == 14);
  }
}

TEST_CASE("a recording of 20 to 32 s gets one estimate over its whole length") {
  for (const double duration_s : {20.0, 24.5, 30.0, 31.8, 32.0}) {
    CAPTURE(duration_s);
    const Output out = analyze({.breathing = {.rate_bpm = 17}}, duration_s);
    REQUIRE(out.estimates.size() == 1);
    CHECK(out.estimates[0].start_s == 0);
    CHECK(out.estimates[0].end_s == doctest::Approx(duration_s));
    CHECK(worst_error_bpm(out.estimates, 17) < 1);
    CHECK(out.estimates[0].reliable);
    CHECK(static_cast<double>(out.waveform.size()) == std::ceil(duration_s * waveform_hz));
    CHECK(out.warnings.empty());
  }
}

TEST_CASE("a shorter recording gets its beats, and a message on how much is needed") {
  const Output out = analyze({.heart = {.rate_bpm = 60}}, 10);
  CHECK(out.beats.size() == 10);
  CHECK(out.estimates.empty());
  REQUIRE(out.warnings.size() == 1);
  CHECK(out.warnings[0].find("at least 20 s") != std::string::npos);
  CHECK(Analyzer({250, {"II"}}).finish().warnings.size() == 1);
}

TEST_CASE("misuse gets a named error") {
  CHECK(code_of([] { Analyzer({99, {"II"}}); }) == "bad-sample-rate");
  CHECK(code_of([] { Analyzer({missing, {"II"}}); }) == "bad-sample-rate");
  CHECK(code_of([] { Analyzer({250, {}}); }) == "bad-leads");
  CHECK(code_of([] { Analyzer({250, std::vector<std::string>(17)}); }) == "bad-leads");
  CHECK(code_of([] { Analyzer({250, {"II"}, "guess"}); }) == "unknown-method");
  CHECK(code_of([] { Analyzer({250, {"II"}, "fusion", {{"speed", "high"}}}); }) == "bad-option");
  Analyzer analyzer({250, {"II"}});
  CHECK(code_of([&] { analyzer.push({}); }) == "bad-samples");
  analyzer.finish();
  CHECK(code_of([&] { analyzer.finish(); }) == "finished");
  CHECK(code_of([] { IntervalAnalyzer().skip(-1); }) == "bad-interval");
  CHECK(code_of([] { IntervalAnalyzer().push(std::vector{missing}); }) == "bad-interval");
}

TEST_CASE("stretches of any bit pattern leave the engine able to recover") {
  const sim::Scenario scenario{.sample_rate_hz = 125, .leads = {"II", "V1"}};
  const Leads clean = sim::simulate(scenario, 200).leads;
  std::mt19937 random(7);
  for (int round = 0; round < 6; ++round) {
    CAPTURE(round);
    Leads leads = clean;
    for (auto& lead : leads) {
      for (std::size_t i = round < 3 ? 0 : 4000; i < 6000; ++i) {
        const auto bits = static_cast<std::uint32_t>(random());
        if (bits % 3 >= static_cast<std::uint32_t>(round % 3)) std::memcpy(&lead[i], &bits, sizeof bits);
      }
    }
    const Output out = analyze(config_for(scenario), leads);
    REQUIRE(out.estimates.size() == 34);
    for (const Estimate& estimate : out.estimates)
      CHECK((estimate.confidence >= 0 && estimate.confidence <= 1));
    CHECK(worst_error_bpm(std::span(out.estimates).last(8), 15) < 1);
  }
}

TEST_CASE("beat intervals alone give the rate, with less confidence than their ECG") {
  const sim::Scenario scenario{.breathing = {.rate_bpm = 14, .variation = 0.05}};
  const sim::Block truth = sim::simulate(scenario, 120);
  std::vector<double> intervals_s;
  for (std::size_t i = 1; i < truth.beats.size(); ++i)
    intervals_s.push_back(truth.beats[i].time_s - truth.beats[i - 1].time_s);
  IntervalAnalyzer analyzer;
  const Output out = analyzer.push(intervals_s);
  REQUIRE(out.estimates.size() > 14);
  CHECK(worst_error_bpm(out.estimates, 14) < 1.5);
  CHECK(reliable_share(out.estimates) > 0.7);
  CHECK(out.estimates[10].confidence < analyze(config_for(scenario), truth.leads).estimates[10].confidence);

  const Output gap = analyzer.skip(60);
  CHECK(gap.estimates.back().reason == Reason::gap);
  CHECK(std::isnan(gap.estimates.back().rate_bpm));
  CHECK(analyzer.push(intervals_s).estimates.back().reliable);
}
