#include "rate/fusion/wave_signature.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <numeric>

#include "edr/swing_tracker.hpp"

namespace eupnea::rate {
namespace {

using dsp::Float4;
using dsp::load4;
using dsp::store4;
namespace value = edr::value;

constexpr float remembered_windows = 36;
constexpr float least_disagreement = 0.35F;  // As a cosine.
constexpr float loudest_window = 3;          // In usual variances: a louder one counts as this loud.
constexpr float chance_correlation = 0.15F;
constexpr float undone_memory_s = 6;
constexpr float deep_swing_s = 0.03F;
constexpr float wildest = 3;  // In standard deviations.

bool is_inferior(std::string name) {
  for (char& letter : name) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  std::erase(name, ',');
  const std::string word = name.substr(name.find_last_of(" _-") + 1);
  return word == "ii" || word == "iii" || word == "avf" || word == "mlii";
}

/// Of values about their mean, with the wild ones cut back. It spoils them.
float skewness(std::vector<float>& values) {
  const auto count = static_cast<float>(values.size());
  const float mean = std::accumulate(values.begin(), values.end(), 0.0F) / count;
  const float scale = std::sqrt(count / (dsp::dot(values.data(), values.data(), values.size()) + 1e-20F));
  values.resize(dsp::round_up4(values.size()), mean);
  Float4 cubes{};
  for (std::size_t k = 0; k < values.size(); k += 4) {
    const Float4 standard = dsp::clamp4((load4(&values[k]) - mean) * scale, -wildest, wildest);
    cubes += standard * standard * standard;
  }
  return dsp::sum4(cubes) / count;
}

}  // namespace

WaveSignature::WaveSignature(std::span<const std::string> leads) : leads_(leads.size()) {
  for (std::size_t i = 0; i < leads.size(); ++i) leads_[i].inferior = is_inferior(leads[i]);
}

std::complex<float> WaveSignature::arrhythmia() const {
  const std::complex phase{leanings_[leaning::slowing], leanings_[leaning::early_slowing]};
  const float swing_s = std::sqrt(leads_[0].usual_variances[value::interval]);
  const float depth = std::min(1.0F, 2.5F * swing_s / (swing_s + deep_swing_s));
  return phase * (depth / std::sqrt(std::norm(phase) + chance_correlation * chance_correlation));
}

void WaveSignature::measure(std::span<const edr::BeatValues> swings, std::span<const double> wave,
                            Lead& lead) {
  float energy = 1e-20F;
  for (const double level : wave) energy += static_cast<float>(level * level);
  for (std::size_t i = 0; i < value::count; i += 4) {
    Float4 products{};
    Float4 squares = dsp::splat4(1e-12F);
    for (std::size_t k = 0; k < wave.size(); ++k) {
      const Float4 swing = dsp::where_known(load4(&swings[k][i]), load4(&swings[k][i]));
      products += swing * static_cast<float>(wave[k]);
      squares += swing * swing;
    }
    store4(&lead.variances[i], squares / static_cast<float>(wave.size()));
    store4(&lead.correlations[i], products / dsp::sqrt4(squares * energy));
  }
}

bool WaveSignature::learn(const BeatLog& log, BeatLog::Run run, const ClueFinder& finder,
                          std::span<const double> wave) {
  float agreement = 0;
  for (std::size_t i = 0; i < leads_.size(); ++i) {
    Lead& lead = leads_[i];
    measure(log.swings(i, run), wave, lead);
    const float* now = lead.correlations.data();
    const float* usual = lead.usual_correlations.data();
    agreement += finder.weight(i) * dsp::dot(now, usual, value::count) /
                 std::sqrt(dsp::dot(now, now, value::count) * dsp::dot(usual, usual, value::count) + 1e-4F);
  }
  const float side = agreement < -least_disagreement ? -1 : 1;
  windows_ = std::min(windows_ + 1, remembered_windows);
  const Leanings leanings = window_leanings(log, run, finder, wave);
  for (std::size_t i = 0; i < leanings.size(); ++i)
    leanings_[i] += (side * leanings[i] - leanings_[i]) / windows_;
  for (Lead& lead : leads_) {
    for (std::size_t i = 0; i < value::count; i += 4) {
      const Float4 now = load4(&lead.variances[i]);
      Float4 variance = load4(&lead.usual_variances[i]);
      // A series that was missing, or a recording's first window, sets the variance at once.
      variance += variance < 1e-10F ? now - variance
                                    : (dsp::min4(now, loudest_window * variance) - variance) / windows_;
      store4(&lead.usual_variances[i], variance);
      store4(&lead.scales[i], 1 / dsp::sqrt4(variance));
      const Float4 usual = load4(&lead.usual_correlations[i]);
      store4(&lead.usual_correlations[i],
             usual + (side * load4(&lead.correlations[i]) + 1e-12F - usual) / windows_);
    }
  }
  return side < 0;
}

Leanings WaveSignature::window_leanings(const BeatLog& log, BeatLog::Run run, const ClueFinder& finder,
                                        std::span<const double> wave) {
  Leanings leanings{};
  for (std::size_t i = 0; i < leads_.size(); ++i) {
    const edr::BeatValues& with = leads_[i].correlations;
    const float weight = finder.weight(i);
    const float sided = weight * log.polarity(i);
    leanings[leaning::size] += weight * with[value::size];
    if (leads_[i].inferior) {
      leanings[leaning::inferior_size] += weight * with[value::size];
      leanings[leaning::inferior_area] += sided * with[value::area];
    }
    leanings[leaning::width] += weight * with[value::width];
    leanings[leaning::area] += sided * with[value::area];
    leanings[leaning::upstroke] += sided * (with[0] + with[1] - with[4] - with[5]) / 4;
    leanings[leaning::t_wave] += weight * with[value::t_wave];
    leanings[leaning::muscle] += weight * with[value::muscle];
  }
  const auto slope = [&](std::size_t k) { return static_cast<float>(wave[k + 1] - wave[k]); };
  const auto swings = log.swings(0, run);
  float product = 0;
  float slopes = 1e-20F;
  for (std::size_t k = 0; k + 1 < wave.size(); ++k) {
    if (const float interval = swings[k + 1][value::interval]; !std::isnan(interval))
      product += slope(k) * interval;
    slopes += slope(k) * slope(k);
  }
  const float swing_s = std::sqrt(leads_[0].variances[value::interval]);
  leanings[leaning::slowing] = leads_[0].correlations[value::interval];
  leanings[leaning::early_slowing] =
      product / (swing_s * std::sqrt(slopes * static_cast<float>(wave.size())));
  leanings[leaning::deep_slowing] = leanings[leaning::slowing] * swing_s / (swing_s + deep_swing_s);
  // The high-pass has bent the breaths' shape, so most of it is undone first.
  const auto times_s = log.times_s(run);
  scratch_.resize(wave.size());
  float level = 0;
  for (std::size_t k = 0; k < wave.size(); ++k) {
    const auto step_s = static_cast<float>(std::min(k > 0 ? times_s[k] - times_s[k - 1] : 0, 2.0));
    scratch_[k] = level + static_cast<float>(wave[k]);
    const float inflow = step_s / edr::SwingTracker::level_memory_s * static_cast<float>(wave[k]);
    level = level * (1 - step_s / undone_memory_s) + inflow;
  }
  leanings[leaning::skew] = skewness(scratch_);
  scratch_.resize(wave.size() - 1);
  for (std::size_t k = 0; k < scratch_.size(); ++k) scratch_[k] = slope(k);
  leanings[leaning::slope_skew] = skewness(scratch_);
  return leanings;
}

void WaveSignature::turn_over() {
  for (float& leaning : leanings_) leaning = -leaning;
  for (Lead& lead : leads_) {
    for (float& correlation : lead.usual_correlations) correlation = -correlation;
  }
}

WaveSample WaveSignature::describe(const BeatLog& log, std::size_t index, const ClueFinder& finder,
                                   float mix) const {
  WaveSample sample{mix, 0, 0, 0, 0, 0, 0, 0, 0};
  for (std::size_t i = 0; i < leads_.size(); ++i) {
    const Lead& lead = leads_[i];
    const edr::BeatValues& swings = log.swings(i, {index, 1})[0];
    edr::BeatValues standard;
    edr::BeatValues rest;
    for (std::size_t j = 0; j < value::count; j += 4) {
      const Float4 swing = load4(&swings[j]);
      store4(&standard[j], dsp::where_known(swing, swing * load4(&lead.scales[j])));
      store4(&rest[j],
             dsp::where_known(swing, load4(&standard[j]) - load4(&lead.usual_correlations[j]) * mix));
    }
    const float* with = lead.usual_correlations.data();
    const auto view = [&](std::size_t count) {
      return dsp::dot(standard.data(), with, count) / (dsp::dot(with, with, count) + 0.2F);
    };
    const float weight = finder.weight(i);
    sample.shape += weight * view(value::qrs_count);
    const auto alone = [&](std::size_t series) { return weight * standard[series] * with[series]; };
    sample.interval += alone(value::interval);
    sample.slow_waves += alone(value::t_wave) + alone(value::p_wave);
    sample.baseline += alone(value::baseline) + alone(value::late_baseline);
    sample.muscle += alone(value::muscle);
    sample.plain += weight * view(value::count);
    sample.energy += weight * dsp::dot(standard.data(), standard.data(), value::count) / value::count;
    sample.rest += weight * dsp::dot(rest.data(), rest.data(), value::count) / value::count;
  }
  return sample;
}

}  // namespace eupnea::rate
