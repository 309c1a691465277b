#include <doctest/doctest.h>

#include <cmath>
#include <numbers>
#include <random>
#include <vector>

#include "dsp/biquad.hpp"
#include "dsp/fft.hpp"
#include "dsp/recent.hpp"
#include "dsp/simd.hpp"
#include "dsp/spline.hpp"
#include "dsp/stats.hpp"

using namespace eupnea::dsp;
using doctest::Approx;

namespace {

std::vector<double> tone(double cycles_per_sample, std::size_t count) {
  std::vector<double> values(count);
  for (std::size_t i = 0; i < count; ++i) {
    values[i] = std::sin(2 * std::numbers::pi * cycles_per_sample * static_cast<double>(i));
  }
  return values;
}

}  // namespace

TEST_CASE("a Butterworth filter run both ways halves its cutoff tone and does not delay it") {
  for (auto filter : {BiquadChain::low_pass(4, 10, 200), BiquadChain::high_pass(2, 10, 200)}) {
    const auto input = tone(10.0 / 200, 2000);
    auto output = input;
    filter.filter_both_ways(std::span(output));
    for (std::size_t i = 900; i < 940; ++i) CHECK(output[i] == Approx(input[i] / 2));
  }
}

TEST_CASE("a settled filter has no start-up transient") {
  auto low = BiquadChain::low_pass(4, 1, 100);
  auto band = BiquadChain::band_pass(2, 1, 5, 100);
  low.settle(7);
  band.settle(7);
  CHECK(low(7) == Approx(7));
  CHECK(band(7) == Approx(0));
}

TEST_CASE("the natural spline matches its closed form, and holds its ends") {
  CubicSpline spline;
  spline.fit(std::vector{0.0, 1.0, 2.0}, std::vector{0.0, 1.0, 0.0});
  std::vector<double> values(4);
  spline.sample(-0.5, 1, values);
  CHECK(values == std::vector{0.0, 0.6875, 0.6875, 0.0});  // 1.5 x - 0.5 x^3
  CHECK(spline(1.5) == Approx(0.6875));
}

TEST_CASE("the FFT puts a tone in its bin, and its inverse restores the signal") {
  RealFft fft(64);
  const auto signal = tone(5.0 / 64, 64);
  std::vector<double> out;
  fft.power(signal, out);
  CHECK(out[5] == Approx(32 * 32));
  CHECK(out[6] == Approx(0));
  fft.inverse(fft.forward(signal), out);
  for (std::size_t i = 0; i < 64; ++i) CHECK(out[i] == Approx(signal[i]));
}

TEST_CASE("statistics match their definitions") {
  std::vector values{4.0, 1.0, 3.0, 2.0};
  CHECK(median(values) == 2.5);
  CHECK(standard_deviation(values) == Approx(std::sqrt(5.0 / 3)));
  CHECK(quantile_in_place(values, 0.25) == 1.75);
  CHECK(std::isnan(mean(std::vector<double>{})));
  CHECK(parabola_peak(-1.5625, -0.0625, -0.5625) == Approx(0.25));  // -(x - 0.25)^2
}

TEST_CASE("the running median equals the median of the last values") {
  std::mt19937 random(1);
  Recent<7> recent;
  std::vector<float> all;
  for (int i = 0; i < 200; ++i) {
    all.push_back(static_cast<float>(random() % 20));
    recent.add(all.back());
    if (i >= 6) CHECK(recent.median() == median(std::vector(all.end() - 7, all.end())));
  }
}

TEST_CASE("vector correlation equals the plain sum at any length") {
  std::vector<float> ramp(40);
  std::iota(ramp.begin(), ramp.end(), 0.0F);
  const std::vector<float> taps{1, 0, 2, 0, 3};
  std::vector<float> out(35);
  correlate(ramp.data(), taps.data(), taps.size(), out.data(), out.size());
  for (std::size_t i = 0; i < out.size(); ++i) CHECK(out[i] == 6 * ramp[i] + 16);
}
