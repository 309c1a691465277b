#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <random>

#include "support/run.hpp"

using namespace eupnea;
using namespace eupnea::test;

namespace {

bool holds(const Estimate& estimate, double rate_bpm) {
  return estimate.low_bpm <= rate_bpm && rate_bpm <= estimate.high_bpm;
}
bool is_narrow(const Estimate& estimate) {
  return estimate.high_bpm - estimate.low_bpm <= std::max(6.0, estimate.rate_bpm / 3);
}

template <class Test>
double share_that(const std::vector<Estimate>& estimates, Test test) {
  return static_cast<double>(std::count_if(estimates.begin(), estimates.end(), test)) /
         static_cast<double>(estimates.size());
}

struct Sway {
  double bpm;
  double size_s;
};

/// Five minutes of a strap's log, with 1 ms of error in each beat's time.
std::vector<Estimate> from_strap(double heart_bpm, std::initializer_list<Sway> sways) {
  std::mt19937 random(7);
  std::vector<double> intervals_s;
  double error_s = 0;
  for (double time_s = 0; time_s < 300; time_s += intervals_s.back()) {
    double interval_s = 60 / heart_bpm - error_s;
    error_s = static_cast<double>(random() % 3501) / 1e6;
    // Nobody keeps a perfect pace, or a perfectly level pulse.
    const double own_s = time_s + 0.4 * std::sin(time_s / 9);
    interval_s += 0.004 * std::sin(time_s / 7) + 0.002 * std::sin(time_s / 2.3);
    for (const Sway sway : sways)
      interval_s += sway.size_s * std::sin(2 * std::numbers::pi * sway.bpm / 60 * own_s);
    intervals_s.push_back(interval_s + error_s);
  }
  return IntervalAnalyzer().push(intervals_s).estimates;
}

}  // namespace

TEST_CASE("ranges hold the rate of uneven breaths, and are wider than those of even ones") {
  const auto widths_and_hits = [](double variation) {
    double widths = 0;
    std::vector<bool> hits;
    for (std::uint32_t seed = 6000; seed < 6004; ++seed) {
      const sim::Scenario scenario{.sample_rate_hz = 125,
                                   .breathing = {.variation = variation},
                                   .noise = {.white_mv = 0.015},
                                   .seed = seed};
      const sim::Block truth = sim::simulate(scenario, 150);
      for (const Estimate& estimate : analyze(config_for(scenario), truth.leads).estimates) {
        CHECK(holds(estimate, estimate.rate_bpm));
        std::vector<double> inside_s;
        for (const Breath& breath : truth.breaths) {
          if (breath.time_s >= estimate.start_s && breath.time_s <= estimate.end_s)
            inside_s.push_back(breath.time_s);
        }
        hits.push_back(holds(
            estimate, 60 * static_cast<double>(inside_s.size() - 1) / (inside_s.back() - inside_s.front())));
        widths += estimate.high_bpm - estimate.low_bpm;
      }
    }
    CHECK(100 * std::count(hits.begin(), hits.end(), true) >= 85 * std::ssize(hits));
    return widths;
  };
  CHECK(widths_and_hits(0.3) > 1.5 * widths_and_hits(0.03));
}

TEST_CASE("in exercise the pulse does not stand in for the breathing") {
  for (const auto& rates : {std::pair{170.0, 16.0}, {170.0, 55.0}, {125.0, 14.0}, {125.0, 48.0}}) {
    const double breaths_bpm = rates.second;
    CAPTURE(rates.first);
    CAPTURE(breaths_bpm);
    const auto near = [&](const Estimate& estimate) { return std::abs(estimate.rate_bpm - breaths_bpm) < 2; };
    const auto misses = [&](const Estimate& estimate) {
      return estimate.low_bpm > breaths_bpm + 1 || estimate.high_bpm < breaths_bpm - 1;
    };
    const auto from_intervals = from_strap(rates.first, {{breaths_bpm, 0.005}});
    CHECK(share_that(from_intervals, near) > 0.8);
    CHECK(share_that(from_intervals, misses) < 0.1);
    const auto from_ecg = analyze({.breathing = {.rate_bpm = breaths_bpm},
                                   .coupling = {.heart_rate = 0.005},
                                   .heart = {rates.first, 0.003},
                                   .noise = {.muscle_mv = 0.02}},
                                  90)
                              .estimates;
    CHECK(share_that(from_ecg, near) > 0.9);
    CHECK(reliable_share(from_ecg) > 0.7);
  }
}

TEST_CASE("a pulse with no breathing in it gives no rough rate") {
  for (const double heart_bpm : {60.0, 130.0, 175.0}) {
    CAPTURE(heart_bpm);
    CHECK(share_that(from_strap(heart_bpm, {}), is_narrow) < 0.03);
  }
}

TEST_CASE("steps in a strap's intervals give no reliable rate") {
  for (const double steps_bpm : {140.0, 150.0, 182.0}) {
    CAPTURE(steps_bpm);
    CHECK(reliable_share(from_strap(165, {{steps_bpm, 0.008}})) == 0);
  }
}

TEST_CASE("noise and a held breath get no range") {
  std::mt19937 random(8);
  Leads noise(1, std::vector<float>(15000));
  for (float& value : noise[0]) value = static_cast<float>(random() % 1000);
  const auto has_range = [](const Estimate& estimate) { return !std::isnan(estimate.low_bpm); };
  CHECK(share_that(analyze({250, {"II"}}, noise).estimates, has_range) == 0);
  const auto held = analyze({.breathing = {.pauses = {{60, 100}}}}, 130).estimates;
  CHECK(has_range(held[2]));
  CHECK_FALSE(has_range(held[13]));
}
