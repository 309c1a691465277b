#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <random>

#include "dsp/simd.hpp"
#include "rate/fusion/series_mixer.hpp"
#include "rate/fusion/wave_spectrum.hpp"

using namespace eupnea;
using namespace eupnea::rate;
using doctest::Approx;

namespace {

double wave_at(double time_s, double bpm) { return std::sin(2 * std::numbers::pi * bpm / 60 * time_s); }

std::vector<double> uneven_beats(double start_s, double end_s) {
  std::vector<double> times_s{start_s};
  while (times_s.back() + 1 < end_s)
    times_s.push_back(times_s.back() + 0.75 + 0.2 * std::sin(times_s.back() * 17));
  return times_s;
}

}  // namespace

TEST_CASE("the rough logarithm is within 0.004") {
  for (int i = -200; i <= 200; ++i) {
    const float exponent = 0.07F * static_cast<float>(i);
    CHECK(std::abs(dsp::rough_log4(dsp::splat4(std::exp(exponent)))[0] - exponent) < 0.004);
  }
}

TEST_CASE("the mixer cancels a noise that two series share") {
  std::mt19937 random(2);
  FrameTransform transform;
  SeriesMixer mixer;
  FrameSpectra spectra{};
  const auto bin = static_cast<std::size_t>(std::lround(RateGrid::bin(15)));
  PerRate belief{};
  belief[bin] = 1;
  for (int frame = 0; frame < 60; ++frame) {
    const auto times_s = uneven_beats(2.5 * frame - 7.4, 2.5 * frame + 7.4);
    std::vector<edr::BeatValues> swings(times_s.size());
    for (std::size_t k = 0; k < times_s.size(); ++k) {
      const auto noise = static_cast<float>(random() % 2001) / 10000 - 0.1F;
      swings[k][edr::value::size] = noise + 0.03F * static_cast<float>(wave_at(times_s[k], 15));
      swings[k][edr::value::area] = noise;
    }
    transform.place(times_s, 2.5 * frame);
    transform.transform(swings, spectra);
    mixer.learn(spectra, belief);
  }
  CHECK(mixer.mix(0)[edr::value::area] / mixer.mix(0)[edr::value::size] == Approx(-1).epsilon(0.15));
}

TEST_CASE("a window's spectrum peaks at a tone's rate, and falls away either side") {
  std::vector<double> times_s;
  std::vector<double> wave;
  for (int i = 0; i <= 400; ++i) {
    times_s.push_back(0.1 * i);
    wave.push_back(5 + wave_at(times_s.back(), 21.5));
  }
  dsp::CubicSpline curve;
  curve.fit(times_s, wave);
  const Spectrum spectrum = WaveSpectrum()(curve, 3, 35);
  CHECK(spectrum[35] == 1);  // 4 + 35 * 0.5
  CHECK(spectrum[33] == Approx(spectrum[37]).epsilon(0.02));
  CHECK(spectrum[25] < 0.01);
  CHECK(spectrum[0] < 0.01);
}
