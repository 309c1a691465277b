#include "dsp/hum_free_sampler.hpp"

#include <doctest/doctest.h>

#include <cmath>
#include <numbers>

namespace {

/// The largest difference between what the sampler reads from a tone and `gain` times the tone.
double worst_difference(double sample_rate_hz, double tone_hz, double gain) {
  const auto tone = [=](double position) {
    return std::sin(2 * std::numbers::pi * tone_hz * position / sample_rate_hz + 1);
  };
  std::vector<float> signal(1000);
  for (std::size_t i = 0; i < signal.size(); ++i)
    signal[i] = static_cast<float>(tone(static_cast<double>(i)));
  std::vector<float> read(200);
  eupnea::dsp::HumFreeSampler(sample_rate_hz, 36).read(signal.data(), 100.3, 2.77, read);
  double worst = 0;
  for (std::size_t i = 0; i < read.size(); ++i) {
    worst = std::max(worst, std::abs(read[i] - gain * tone(100.3 + 2.77 * static_cast<double>(i))));
  }
  return worst;
}

}  // namespace

TEST_CASE("the sampler reads a slow tone between samples, and is blind to mains hum") {
  for (const double rate_hz : {100.0, 125.0, 360.0, 2048.0}) {
    CAPTURE(rate_hz);
    CHECK(worst_difference(rate_hz, 3, 1) <
          (rate_hz > 120 ? 0.01 : 0.03));  // At 100 Hz, 60 Hz folds onto 40 Hz.
    CHECK(worst_difference(rate_hz, 50, 0) < 1e-4);
    CHECK(worst_difference(rate_hz, 60, 0) < 1e-4);
    CHECK(worst_difference(rate_hz, 50.2, 0) < 0.01);
  }
}
