#include "rate/reference.hpp"

#include <doctest/doctest.h>

#include <algorithm>

#include "eupnea/error.hpp"
#include "support/signals.hpp"

using namespace eupnea;
using test::sampled;
using test::sine;

namespace {

std::vector<float> waveform_of(const std::vector<float>& samples, double rate_hz) {
  rate::ReferenceWaveform reference(rate_hz);
  reference.push(samples);
  return reference.finish();
}

}  // namespace

TEST_CASE("each breath of a respiration channel is found once, at any rate, through drift and ripple") {
  for (const double rate_hz : {2.5, 10.0, 125.0}) {
    const auto belt = sampled<float>(static_cast<std::size_t>(150 * rate_hz), rate_hz, [](double t) {
      return 500 + 0.02 * t + sine(0.2, t) + 0.1 * sine(1.2, t);
    });
    const auto breaths_s = rate::find_reference_breaths(waveform_of(belt, rate_hz));
    REQUIRE(breaths_s.size() == 30);
    for (std::size_t i = 0; i < breaths_s.size(); ++i) {
      CHECK(std::abs(breaths_s[i] - 1.25 - 5 * static_cast<double>(i)) < 0.3);
    }
  }
}

TEST_CASE("a gap in the channel, and a flat channel, hold no breaths") {
  auto belt = sampled<float>(2500, 25, [](double t) { return sine(0.25, t); });
  std::fill(belt.begin() + 1000, belt.begin() + 1500, std::nanf(""));
  const auto breaths_s = rate::find_reference_breaths(waveform_of(belt, 25));
  CHECK(breaths_s.size() >= 18);
  CHECK(std::none_of(breaths_s.begin(), breaths_s.end(), [](double t) { return t > 40 && t < 60; }));
  CHECK(rate::find_reference_breaths(waveform_of(std::vector<float>(2500, 3.7F), 25)).empty());
  CHECK(waveform_of({}, 25).empty());
}

TEST_CASE("a respiration channel needs a sensible rate") {
  for (const double rate_hz : {0.0, 0.5, 1e9, std::nan("")})
    CHECK_THROWS_AS(rate::ReferenceWaveform{rate_hz}, Error);
}

TEST_CASE("the delay is found in either sign, and is at most 1 s") {
  const auto delayed = [](double delay_s, double gain) {
    return sampled<float>(400, 4, [&](double t) { return gain * sine(0.1, t - delay_s); });
  };
  CHECK(rate::find_delay_s(delayed(0, 1), delayed(0.5, -3)) == 0.5);
  CHECK(rate::find_delay_s(delayed(0, 1), delayed(2, 1)) == 1);
  CHECK(rate::find_delay_s(delayed(0, 1), {}) == 0);
}
