#include "events/stillness.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "dsp/detrend.hpp"
#include "edr/swing_tracker.hpp"

namespace eupnea::events {
namespace {

using dsp::Float4;

constexpr auto second = static_cast<std::int64_t>(waveform_hz);
constexpr float breathing_rank = 0.7F;  // So that what is usual stays so among recurring pauses.
constexpr float quieter_rank = 0.35F;
constexpr float breath_share = 0.6F;   // Of the usual variance: a louder stretch holds a breath.
constexpr float trust_memory = 0.96F;  // Per window.
constexpr float least_trust = 0.6F;    // A rate that is a mere guess says nothing of what is usual.
constexpr double halved_hz = waveform_hz / 2;

float log_of(float value) { return dsp::rough_log4(dsp::splat4(value))[0]; }
float log_ratio(float value, float usual) { return log_of(value / (usual + 1e-9F) + 0.004F); }

template <std::size_t Count>
float mean_of(const std::array<float, Count>& values) {
  Float4 sums{};
  for (std::size_t i = 0; i < Count; i += 4) sums += dsp::load4(&values[i]);
  return dsp::sum4(sums) / Count;
}

template <std::size_t Count>
float power_of(const std::array<float, Count>& values) {
  return dsp::dot(values.data(), values.data(), Count) / Count + 1e-12F;
}

template <std::size_t Count>
std::array<float, Count> detrended(std::array<float, Count> values) {
  dsp::detrend(values);
  return values;
}

template <std::size_t Count>
std::array<float, Count / 2> halved(const std::array<float, Count>& values) {
  std::array<float, Count / 2> means;
  for (std::size_t i = 0; i < means.size(); ++i) means[i] = (values[2 * i] + values[2 * i + 1]) / 2;
  return means;
}

/// For Goertzel's recurrence, at evenly spaced rates.
template <std::size_t Count>
std::array<float, Count> turns_from(double first_bpm, double last_bpm, double sample_hz) {
  std::array<float, Count> turns{};
  for (std::size_t i = 0; i < Count; ++i) {
    const double bpm = first_bpm + (last_bpm - first_bpm) * static_cast<double>(i) / (Count - 1);
    turns[i] = 2 * std::cos(static_cast<float>(2 * std::numbers::pi * bpm / 60 / sample_hz));
  }
  return turns;
}

/// The power of the strongest of those tones.
template <std::size_t Count, std::size_t Tones>
float strongest_tone(const std::array<float, Count>& values, const std::array<float, Tones>& turns) {
  std::array<Float4, Tones / 4> odd{};
  std::array<Float4, Tones / 4> even{};
  for (std::size_t k = 0; k < Count; k += 2) {
#pragma GCC unroll 8
    for (std::size_t i = 0; i < odd.size(); ++i) {
      even[i] = values[k] - even[i] + dsp::load4(&turns[4 * i]) * odd[i];
      odd[i] = values[k + 1] - odd[i] + dsp::load4(&turns[4 * i]) * even[i];
    }
  }
  Float4 strongest{};
  for (std::size_t i = 0; i < odd.size(); ++i) {
    strongest =
        dsp::max4(strongest, odd[i] * odd[i] + even[i] * (even[i] - dsp::load4(&turns[4 * i]) * odd[i]));
  }
  return 2 * dsp::largest4(strongest) / (Count * Count);
}

/// The share of the variance that the strongest steady rhythm explains.
template <std::size_t Count>
float tone_share(const std::array<float, Count>& level) {
  static const auto turns = turns_from<24>(6, 42, halved_hz);
  const auto slow = halved(level);
  return strongest_tone(slow, turns) / power_of(slow);
}

}  // namespace

bool Stillness::add(const rate::WaveSample& sample) {
  const std::size_t place = static_cast<std::size_t>(samples_++) % step;
  if (place == 0) {
    std::shift_left(earlier_mix_.begin(), earlier_mix_.end(), step);
    std::copy_n(mix_.values.begin(), step, earlier_mix_.end() - step);
    for (Stretch* values : {&mix_.values, &plain_.values, &interval_.values, &rest_.values, &energy_})
      std::shift_left(values->begin(), values->end(), step);
  }
  const std::size_t at = stretch - step + place;
  mix_.values[at] = sample.mix;
  plain_.values[at] = sample.plain;
  interval_.values[at] = sample.interval;
  rest_.values[at] = sample.rest;
  energy_[at] = sample.energy;
  known_run_ = std::isnan(sample.mix) ? 0 : known_run_ + 1;
  if (known_run_ == 0 && mix_.usual.size() > 0) {
    // The beats may come back in another shape, which shows the breaths at another size.
    mix_.usual = plain_.usual = interval_.usual = rest_.usual = {};
    trust_ = 0;
  }
  return place == step - 1;
}

const Stills* Stillness::describe(bool pausing) {
  if (known_run_ < std::int64_t{stretch}) return nullptr;
  const Stretch level = detrended(mix_.values);
  const Stretch plain = detrended(plain_.values);
  const float interval_power = power_of(detrended(interval_.values));
  const float rest = mean_of(rest_.values);
  if (samples_ % std::int64_t{2 * step} == 0 && !pausing) {
    mix_.usual.add(power_of(level));
    plain_.usual.add(power_of(plain));
    interval_.usual.add(interval_power);
    rest_.usual.add(rest);
  }
  const float usual = mix_.usual.quantile(breathing_rank);
  if (power_of(level) >= breath_share * usual) last_breath_ = samples_;
  if (known_run_ < std::int64_t{2 * stretch}) return nullptr;

  describe_mix(level);
  const float usual_plain = plain_.usual.quantile(breathing_rank);
  const auto own_rate = turns_from<4>(0.85 * rate_bpm_, 1.15 * rate_bpm_, waveform_hz);
  stills_[still::plain_quiet] = log_ratio(power_of(plain), usual_plain);
  stills_[still::interval_quiet] = log_ratio(interval_power, interval_.usual.quantile(breathing_rank));
  stills_[still::own_quiet] = log_ratio(strongest_tone(level, own_rate), usual);
  stills_[still::own_plain_quiet] = log_ratio(strongest_tone(plain, own_rate), usual_plain);
  stills_[still::energy] = log_ratio(mean_of(energy_), 1);
  stills_[still::rest] = log_ratio(rest, rest_.usual.median());
  stills_[still::usual_rest] = log_ratio(rest_.usual.median(), 1);
  stills_[still::since_breath] =
      log_of(static_cast<float>(std::clamp(samples_ - last_breath_, second, 30 * second)) / second);
  stills_[still::trust] = trust_;
  stills_[still::rate] = log_of(rate_bpm_);
  stills_[still::heart_rate] = log_of(heart_rate_bpm_);
  return &stills_;
}

void Stillness::describe_mix(const Stretch& level) {
  const Stretch& mix = mix_.values;
  std::array<float, 2 * stretch> long_level;
  std::copy(mix.begin(), mix.end(), std::copy(earlier_mix_.begin(), earlier_mix_.end(), long_level.begin()));
  dsp::detrend(long_level);

  Stretch undone;
  float sum = 0;
  for (std::size_t i = 0; i < stretch; ++i) {
    undone[i] = mix[i] + sum * (1 / (edr::SwingTracker::level_memory_s * second));
    sum += mix[i];
  }
  const float undone_mean = mean_of(undone);
  for (float& value : undone) value -= undone_mean;

  constexpr std::size_t end = stretch / 4;
  Stretch swings = mix;
  for (float& value : swings) value -= sum / stretch;
  const auto end_power = [&](std::size_t first) {
    return dsp::dot(&swings[first], &swings[first], end) / end;
  };

  constexpr std::size_t beat = 3;  // In samples, roughly.
  Stretch steps{};
  for (std::size_t i = beat; i < stretch; ++i) steps[i] = level[i] - level[i - beat];

  const float usual = mix_.usual.quantile(breathing_rank);
  stills_[still::quiet] = log_ratio(power_of(level), usual);
  stills_[still::long_quiet] = log_ratio(power_of(long_level), usual);
  stills_[still::earlier_quiet] = log_ratio(power_of(detrended(earlier_mix_)), usual);
  stills_[still::drift] = log_ratio(power_of(undone), usual);
  stills_[still::ends] = log_ratio(std::max(end_power(0), end_power(stretch - end)), usual);
  stills_[still::roughness] = log_ratio(power_of(steps), power_of(level));
  stills_[still::tone] = tone_share(level);
  stills_[still::long_tone] = tone_share(long_level);
  stills_[still::evenness] = log_ratio(mix_.usual.quantile(quieter_rank), usual);
}

void Stillness::note(const Estimate& estimate, double heart_rate_bpm) {
  trust_ = trust_memory * trust_ + 1e-6F;
  heart_rate_bpm_ = static_cast<float>(heart_rate_bpm);
  if (estimate.confidence < std::max(trust_, least_trust)) return;
  trust_ = static_cast<float>(estimate.confidence);
  rate_bpm_ = static_cast<float>(estimate.rate_bpm);
}

}  // namespace eupnea::events
