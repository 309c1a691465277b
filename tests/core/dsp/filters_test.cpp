// Values marked SciPy or PyWavelets come from SciPy 1.17.1 and PyWavelets 1.8.0.

#include <doctest/doctest.h>

#include <array>
#include <complex>

#include "dsp/fir.hpp"
#include "dsp/fir_design.hpp"
#include "dsp/interpolate.hpp"
#include "dsp/wavelets.hpp"
#include "support/signals.hpp"

using namespace eupnea::dsp;
using namespace eupnea::test;
using doctest::Approx;

namespace {

template <class Filter>
std::vector<float> filter_in_chunks(Filter filter, std::span<const float> samples, std::size_t chunk) {
  std::vector<float> all;
  for (bool last = false; !last;) {
    last = samples.empty();
    const std::size_t count = std::min(chunk, samples.size());
    const auto out = filter.push(samples.first(count), last);
    all.insert(all.end(), out.begin(), out.end());
    samples = samples.subspan(count);
  }
  return all;
}

}  // namespace

TEST_CASE("the Kaiser band-pass is the difference of two of SciPy's firwin low-passes") {
  const auto taps = kaiser_fir({.low_hz = 8, .high_hz = 20, .transition_hz = 4}, 300);
  REQUIRE(taps.size() == 169);
  CHECK(taps[0] == Approx(-0.000890114).epsilon(1e-8));
  CHECK(taps[40] == Approx(-0.006201545).epsilon(1e-8));
  CHECK(taps[70] == Approx(-0.024529350).epsilon(1e-8));
  CHECK(taps[84] == Approx(0.079569772).epsilon(1e-8));
  CHECK(taps[128] == Approx(taps[40]).epsilon(1e-12));
}

TEST_CASE("the least-squares filter is SciPy's firls") {
  const std::array<GainBand, 3> bands{{{0, 0.05, 0}, {0.1, 0.4, 1}, {0.45, 2, 0}}};
  const auto taps = least_squares_fir(50, bands, 4);
  REQUIRE(taps.size() == 51);
  CHECK(taps[0] == Approx(-0.010436811).epsilon(1e-8));
  CHECK(taps[10] == Approx(-0.029753097).epsilon(1e-8));
  CHECK(taps[24] == Approx(0.160957684).epsilon(1e-8));
  CHECK(taps[25] == Approx(0.176500688).epsilon(1e-8));
}

TEST_CASE("a centred filter shifts nothing, and repeats the input's ends") {
  const std::array<float, 6> samples{3, 0, 0, 6, 0, 9};
  const std::array taps{1.0, 10.0, 1.0};
  CHECK(filter_in_chunks(CentredFir(taps), samples, 1) == std::vector<float>{33, 3, 6, 60, 15, 99});
  CHECK(filter_in_chunks(CentredFir(taps, 2), samples, 4) == std::vector<float>{33, 6, 15});
  CHECK(filter_in_chunks(CentredFir(taps), {}, 4).empty());
}

TEST_CASE("resampling keeps breathing in place, and removes what would alias onto it") {
  for (const double rate_hz : {25.0, 129.97, 1000.0}) {
    const auto samples = sampled<float>(static_cast<std::size_t>(30 * rate_hz), rate_hz,
                                        [](double t) { return sine(0.3, t) + sine(3.8, t); });
    const auto out = filter_in_chunks(resampler(rate_hz, 4), samples, 77);
    REQUIRE(out.size() == 120);
    for (std::size_t i = 10; i < 110; ++i)
      CHECK(std::abs(out[i] - sine(0.3, static_cast<double>(i) / 4)) < 0.003);
  }
}

TEST_CASE("interpolation finds a tone between its samples") {
  const auto samples = sampled<float>(100, 125, [](double t) { return sine(40, t); });
  std::array<float, 400> out{};
  interpolate(samples, 20.3, 0.125, out);
  for (std::size_t i = 0; i < out.size(); ++i) {
    CHECK(std::abs(out[i] - sine(40, (20.3 + 0.125 * static_cast<double>(i)) / 125)) < 0.002);
  }
}

TEST_CASE("the quadratic spline wavelet has the frequency response of its closed form") {
  CHECK(quadratic_spline_wavelet(2) == std::vector<float>{-0.25F, -0.75F, -0.5F, 0.5F, 0.75F, 0.25F});
  // |G(8w) H(4w) H(2w) H(w)|, with |G(w)| = 4 sin(w / 2) and |H(w)| = cos(w / 2)^3.
  const double w = 0.15;
  std::complex<double> response;
  for (const float tap : quadratic_spline_wavelet(4)) response = response * std::polar(1.0, w) + double{tap};
  CHECK(std::abs(response) ==
        Approx(4 * std::sin(4 * w) * std::pow(std::cos(2 * w) * std::cos(w) * std::cos(w / 2), 3)));
}

TEST_CASE("the bior6.8 approximation is PyWavelets' at level 5, however the input is cut") {
  const auto samples = sampled<float>(4096, 1, [](double i) {
    return std::sin(0.01 * i) + std::sin(0.07 * i) + std::sin(0.4 * i) + (std::fmod(i, 200) == 100 ? 5 : 0);
  });
  const auto out = filter_in_chunks(WaveletApproximation(5), samples, 125);
  REQUIRE(out.size() == samples.size());
  CHECK(out[1000] == Approx(0.087037438));
  CHECK(out[1700] == Approx(-1.290346751));
  CHECK(out[2048] == Approx(-0.079650918));
  CHECK(out[2901] == Approx(0.162230344));
  CHECK(out == filter_in_chunks(WaveletApproximation(5), samples, 7));
}
