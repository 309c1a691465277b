// What every paper's method owes the analyzer, on hard input. Accuracy is tested in tests/wasm/methods.

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <random>

#include "support/run.hpp"

using namespace eupnea;

namespace {

/// The single-lead methods take the first. In the simulated X, rotation and scaling nearly cancel.
const sim::Scenario frank{.sample_rate_hz = 128, .leads = {"Y", "X", "Z"}};

/// One method of each kind. The others differ from these only in their estimator or their sources.
const std::vector<std::string> kinds{"qrs-slopes",    "loop-angles",  "quaternion",
                                     "qrs-amplitude", "emd-spectral", "pole-fusion"};

MethodInfo info_of(const std::string& name) {
  const auto methods = list_methods();
  return *std::find_if(methods.begin(), methods.end(),
                       [&](const MethodInfo& info) { return info.name == name; });
}

void check_grid(const Output& out, const MethodInfo& info, double duration_s) {
  REQUIRE(std::ssize(out.estimates) == static_cast<int>((duration_s - info.window_s) / info.step_s) + 1);
  for (std::size_t i = 0; i < out.estimates.size(); ++i) {
    const Estimate& estimate = out.estimates[i];
    CHECK(estimate.start_s == static_cast<double>(i) * info.step_s);
    CHECK(estimate.reliable == (estimate.reason == Reason::none));
    CHECK((estimate.confidence >= 0 && estimate.confidence <= 1));
    CHECK(std::all_of(estimate.spectrum.begin(), estimate.spectrum.end(),
                      [](float p) { return p >= 0 && p <= 1; }));
  }
  CHECK(std::abs(static_cast<double>(out.waveform.size()) - duration_s * waveform_hz) <= 2);
  CHECK(
      std::is_sorted(out.beats.begin(), out.beats.end(), [](Beat a, Beat b) { return a.time_s < b.time_s; }));
}

}  // namespace

TEST_CASE("a paper's method trusts nothing in a gap, a flat stretch or noise, and recovers") {
  test::Leads leads = sim::simulate(frank, 300).leads;
  std::mt19937 random(1);
  for (auto& lead : leads) {
    const auto at = [&](int time_s) { return lead.begin() + 128L * time_s; };
    std::fill(at(20), at(70), std::nanf(""));
    std::fill(at(70), at(120), 0.5F);
    std::generate(at(120), at(180), [&] { return static_cast<float>(random() % 1000) / 1000; });
  }
  for (const std::string& method : kinds) {
    CAPTURE(method);
    const Output out = test::analyze(test::config_for(frank, method), leads);
    check_grid(out, info_of(method), 300);
    for (const Estimate& estimate : out.estimates) {
      if (estimate.start_s >= 20 && estimate.end_s <= 180) CHECK_FALSE(estimate.reliable);
    }
    CHECK(out.estimates.back().reliable);
    CHECK(test::worst_error_bpm(std::span(out.estimates).last(1), 15) < 1);
  }
}

TEST_CASE("a paper's method gives the same results for any chunking") {
  const test::Leads leads = sim::simulate(frank, 62).leads;
  for (const std::string& method : kinds) {
    CAPTURE(method);
    const Output whole = test::analyze(test::config_for(frank, method), leads, leads[0].size());
    const Output bits = test::analyze(test::config_for(frank, method), leads, 7);
    check_grid(bits, info_of(method), 62);
    CHECK(bits.beats.size() == whole.beats.size());
    CHECK(bits.estimates.back().rate_bpm == whole.estimates.back().rate_bpm);
    CHECK(bits.estimates.back().spectrum == whole.estimates.back().spectrum);
  }
}

TEST_CASE("a paper's method gives one estimate for 24 s, and a warning for less") {
  for (const std::string& method : kinds) {
    CAPTURE(method);
    const Output brief = test::analyze(frank, 24, method);
    REQUIRE(brief.estimates.size() == 1);
    CHECK(brief.estimates[0].end_s == 24);
    CHECK(test::worst_error_bpm(brief.estimates, 15) < 1);
    for (const double duration_s : {0.0, 0.01, 0.6, 5.0}) {
      const Output out = test::analyze(frank, duration_s, method);
      CHECK(out.estimates.empty());
      CHECK(out.warnings.size() == 1);
    }
  }
}

TEST_CASE("a paper's method survives absurd values, and draws its figures all the same") {
  test::Leads leads = sim::simulate(frank, 70).leads;
  for (auto& lead : leads) {
    lead[3000] = 3e38F;
    lead[3001] = -3e38F;
    lead[4000] = INFINITY;
    std::transform(lead.begin() + 5000, lead.begin() + 7000, lead.begin() + 5000,
                   [](float x) { return x * 1e-38F; });
  }
  for (const std::string& method : kinds) {
    CAPTURE(method);
    Config config = test::config_for(frank, method);
    config.inspect_at_s = 10;
    const Output out = test::analyze(config, leads);
    check_grid(out, info_of(method), 70);
    CHECK_FALSE(out.figures.empty());
  }
}
