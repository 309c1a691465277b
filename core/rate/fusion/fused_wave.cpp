#include "rate/fusion/fused_wave.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "ecg/heartbeat.hpp"

namespace eupnea::rate {
namespace {

constexpr double longest_bridge_s = 4.5;  // Between beats further apart, the waveform is unknown.
constexpr double seam_memory = 0.7;       // Per sample.
constexpr double size_recovery = 0.02;    // Per window, toward a root mean square of 1.
constexpr std::size_t fewest_beats = 8;   // To learn anything from.

double inner(std::span<const double> a, std::span<const double> b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

float mixed(const edr::BeatValues& swings, const edr::BeatValues& mix) {
  dsp::Float4 sums{};
  for (std::size_t i = 0; i < mix.size(); i += 4) {
    const dsp::Float4 value = dsp::load4(&swings[i]);
    sums += dsp::where_known(value, value * dsp::load4(&mix[i]));
  }
  return dsp::sum4(sums);
}

WaveSample between(const WaveSample& a, const WaveSample& b, float share) {
#define EUPNEA_BLENDED(name, meaning) a.name + share*(b.name - a.name),
  return {EUPNEA_VIEWS(EUPNEA_BLENDED)};
#undef EUPNEA_BLENDED
}

}  // namespace

void FusedWave::make(const BeatLog& log, const ClueFinder& finder, double start_s, double end_s) {
  run_ = log.between(start_s, end_s);
  std::swap(times_s_, earlier_times_s_);
  std::swap(values_, earlier_values_);
  times_s_.assign(log.times_s(run_).begin(), log.times_s(run_).end());
  values_.assign(run_.count, 0);
  if (run_.count == 0) return;
  // The best lead goes first, and sets the sign for the others.
  std::array<std::size_t, ecg::most_leads> order{};
  const auto leads = std::span(order).first(log.leads());
  std::iota(leads.begin(), leads.end(), 0);
  std::sort(leads.begin(), leads.end(),
            [&](std::size_t a, std::size_t b) { return finder.weight(a) > finder.weight(b); });
  for (const std::size_t lead : leads)
    add_lead(log.swings(lead, run_), finder.mixer(lead).mix(0), finder.weight(lead));
  scale(gain_to_match_earlier());
  if (run_.count >= fewest_beats && signature_.learn(log, run_, finder, values_)) scale(-1);
  spline_.fit(times_s_, values_);
}

void FusedWave::add_lead(std::span<const edr::BeatValues> swings, const edr::BeatValues& mix, double weight) {
  lead_.clear();
  for (const edr::BeatValues& beat : swings) lead_.push_back(mixed(beat, mix));
  const double gain = std::copysign(weight / std::sqrt(inner(lead_, lead_) + 1e-20), inner(lead_, values_));
  for (std::size_t k = 0; k < values_.size(); ++k) values_[k] += gain * lead_[k];
}

double FusedWave::gain_to_match_earlier() const {
  const double unit_gain = std::sqrt(static_cast<double>(values_.size()) / (inner(values_, values_) + 1e-20));
  const auto skipped = std::lower_bound(earlier_times_s_.begin(), earlier_times_s_.end(), times_s_[0]) -
                       earlier_times_s_.begin();
  const auto earlier = std::span(earlier_values_).subspan(static_cast<std::size_t>(skipped));
  const auto shared = std::span(values_).first(std::min(earlier.size(), values_.size()));
  const double gain = std::sqrt(inner(earlier, earlier) / inner(shared, shared));
  const bool joins = shared.size() >= fewest_beats && gain > 1e-3 * unit_gain && gain < 1e3 * unit_gain;
  return joins ? std::copysign(gain * std::pow(unit_gain / gain, size_recovery), inner(shared, earlier))
               : unit_gain;
}

void FusedWave::scale(double gain) {
  for (double& value : values_) value *= gain;
}

void FusedWave::turn_over() {
  scale(-1);
  signature_.turn_over();
  next_value_ = -next_value_;
  if (!times_s_.empty()) spline_.fit(times_s_, values_);
}

WaveSample FusedWave::at_beat(const BeatLog& log, const ClueFinder& finder, std::size_t beat) const {
  return signature_.describe(log, run_.first + beat, finder, static_cast<float>(values_[beat]));
}

void FusedWave::emit(const BeatLog& log, const ClueFinder& finder, double until_s,
                     std::vector<WaveSample>& out) {
  std::size_t described = SIZE_MAX;
  WaveSample before;
  WaveSample after;
  const auto sample_at = [&](double time_s) {
    const auto next = static_cast<std::size_t>(std::upper_bound(times_s_.begin(), times_s_.end(), time_s) -
                                               times_s_.begin());
    const double next_s = next == times_s_.size() ? time_s + longest_bridge_s / 2 : times_s_[next];
    const double last_s = next == 0 ? time_s - longest_bridge_s / 2 : times_s_[next - 1];
    if (times_s_.empty() || next_s - last_s >= longest_bridge_s) return WaveSample{};
    if (next != described) {
      before = next > 0 && next - 1 == described ? after
                                                 : at_beat(log, finder, std::max<std::size_t>(next, 1) - 1);
      after = at_beat(log, finder, std::min(next, times_s_.size() - 1));
      described = next;
    }
    const auto beat_rate = static_cast<float>(1 / (next_s - last_s));
    const float share = static_cast<float>(time_s - last_s) * beat_rate;
    WaveSample sample = between(before, after, share);
    sample.beat_rate = beat_rate;
    sample.beat_place = 2 * share - 1;
    sample.mix = static_cast<float>(spline_(time_s));
    return sample;
  };
  // Each piece starts where the last one would have gone on, and the difference fades.
  double seam = next_value_ - sample_at(static_cast<double>(emitted_) / waveform_hz).mix;
  if (std::isnan(seam)) seam = 0;
  const std::complex<float> phase = signature_.arrhythmia();
  for (;; ++emitted_) {
    const double time_s = static_cast<double>(emitted_) / waveform_hz;
    WaveSample sample = sample_at(time_s);
    next_value_ = sample.mix += static_cast<float>(seam);
    sample.in_step = sample.mix * phase.real();
    sample.across = sample.mix * phase.imag();
    if (time_s >= until_s) return;
    out.push_back(sample);
    seam *= seam_memory;
  }
}

}  // namespace eupnea::rate
