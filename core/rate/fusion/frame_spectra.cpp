#include "rate/fusion/frame_spectra.hpp"

#include <cmath>
#include <numbers>

#include "dsp/simd.hpp"

namespace eupnea::rate {
namespace {

using edr::value::count;
using std::numbers::pi;

constexpr double table_hz = 32;  // A phase error of at most 6 degrees, at 60/min.

// A smaller swing is the trace of sampling and rounding. It can be as regular as breathing, so it is drowned
// in a noise of this size.
constexpr float least_swing = 0.003F;  // Of the QRS height.
constexpr float least_interval_swing_s = 0.0015F;

}  // namespace

FrameTransform::FrameTransform() : table_(static_cast<std::size_t>(2 * reach_s * table_hz) + 1) {
  for (std::size_t bin = 0; bin < RateGrid::bins; ++bin) {
    const double radians_per_s = 2 * pi * RateGrid::bpm(static_cast<double>(bin)) / 60;
    for (std::size_t i = 0; i < table_.size(); ++i) {
      const double offset_s = (static_cast<double>(i) + 0.5) / table_hz - reach_s;
      table_[i].cosines[bin] = static_cast<float>(std::cos(radians_per_s * offset_s));
      table_[i].sines[bin] = static_cast<float>(-std::sin(radians_per_s * offset_s));
      if (bin == 0) table_[i].taper = static_cast<float>(std::abs(std::cos(pi / 2 * offset_s / reach_s)));
    }
  }
}

void FrameTransform::place(std::span<const double> times_s, double centre_s) {
  beats_.clear();
  for (const double time_s : times_s) {
    beats_.push_back(&table_[static_cast<std::size_t>((time_s - centre_s + reach_s) * table_hz)]);
  }
}

void FrameTransform::transform(std::span<const edr::BeatValues> swings, FrameSpectra& out) {
  const std::size_t beats = beats_.size();
  tapered_.resize(beats);
  for (std::size_t i = 0; i < count; i += 4) {
    dsp::Float4 sum{};
    dsp::Float4 weight = dsp::splat4(1e-9F);
    for (std::size_t k = 0; k < beats; ++k) {
      const dsp::Float4 value = dsp::load4(&swings[k][i]);
      sum += dsp::where_known(value, value * beats_[k]->taper);
      weight += dsp::where_known(value, dsp::splat4(beats_[k]->taper));
    }
    const dsp::Float4 mean = sum / weight;
    for (std::size_t k = 0; k < beats; ++k) {
      const dsp::Float4 value = dsp::load4(&swings[k][i]);
      dsp::store4(&tapered_[k][i], dsp::where_known(value, (value - mean) * beats_[k]->taper));
    }
  }
  const auto cosines = [at = beats_.data()](std::size_t k) { return at[k]->cosines.data(); };
  const auto sines = [at = beats_.data()](std::size_t k) { return at[k]->sines.data(); };
  for (std::size_t i = 0; i < count; ++i) {
    const float* series = &tapered_[0][i];
    dsp::mix_rows<RateGrid::bins>(cosines, series, count, beats, out.real[i].data());
    dsp::mix_rows<RateGrid::bins>(sines, series, count, beats, out.imaginary[i].data());
    dsp::mix_rows<count>(tapered_[0].data(), count, series, count, beats, out.covariance[i].data());
    const float least = i == edr::value::interval ? least_interval_swing_s : least_swing;
    out.covariance[i][i] += least * least * static_cast<float>(beats) / 2;
  }
}

}  // namespace eupnea::rate
