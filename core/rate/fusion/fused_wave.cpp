#include "rate/fusion/fused_wave.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "ecg/heartbeat.hpp"

namespace eupnea::rate {
namespace {

constexpr double longest_bridge_s = 4.5;  // Between beats further apart, the waveform is unknown.
constexpr double seam_memory = 0.7;       // Per sample.
constexpr double slowing_memory = 0.9;
constexpr double flip_from = 0.3;
constexpr double size_recovery = 0.01;  // Per window, toward a root mean square of 1.

double inner(std::span<const double> a, std::span<const double> b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

}  // namespace

void FusedWave::make(const BeatLog& log, const ClueFinder& finder, double start_s, double end_s) {
  const BeatLog::Run run = log.between(start_s, end_s);
  std::swap(times_s_, earlier_times_s_);
  std::swap(values_, earlier_values_);
  times_s_.assign(log.times_s(run).begin(), log.times_s(run).end());
  values_.assign(run.count, 0);
  if (run.count == 0) return;
  // The best lead goes first, and sets the sign for the others.
  std::array<std::size_t, ecg::most_leads> order{};
  const auto leads = std::span(order).first(leads_);
  std::iota(leads.begin(), leads.end(), 0);
  std::sort(leads.begin(), leads.end(),
            [&](std::size_t a, std::size_t b) { return finder.weight(a) > finder.weight(b); });
  for (const std::size_t lead : leads)
    add_lead(log.swings(lead, run), finder.mixer(lead).mix(0), finder.weight(lead));
  match_earlier(log.swings(0, run));
  spline_.fit(times_s_, values_);
}

void FusedWave::add_lead(std::span<const edr::BeatValues> swings, const edr::BeatValues& mix, double weight) {
  lead_.clear();
  for (const edr::BeatValues& beat : swings) {
    dsp::Float4 sums{};
    for (std::size_t i = 0; i < beat.size(); i += 4) {
      const dsp::Float4 value = dsp::load4(&beat[i]);
      sums += dsp::where_known(value, value * dsp::load4(&mix[i]));
    }
    lead_.push_back(dsp::sum4(sums));
  }
  const double gain = std::copysign(weight / std::sqrt(inner(lead_, lead_) + 1e-30), inner(lead_, values_));
  for (std::size_t k = 0; k < values_.size(); ++k) values_[k] += gain * lead_[k];
}

void FusedWave::match_earlier(std::span<const edr::BeatValues> swings) {
  const double energy = inner(values_, values_) + 1e-30;
  const double unit_gain = std::sqrt(static_cast<double>(values_.size()) / energy);
  const auto skipped = std::lower_bound(earlier_times_s_.begin(), earlier_times_s_.end(), times_s_[0]) -
                       earlier_times_s_.begin();
  const auto earlier = std::span(earlier_values_).subspan(static_cast<std::size_t>(skipped));
  const auto shared = std::span(values_).first(std::min(earlier.size(), values_.size()));
  double gain = std::sqrt(inner(earlier, earlier) / inner(shared, shared));
  const bool joins = shared.size() >= 8 && gain > 1e-3 * unit_gain && gain < 1e3 * unit_gain;
  gain = joins ? std::copysign(gain * std::pow(unit_gain / gain, size_recovery), inner(shared, earlier))
               : unit_gain;

  // The heart speeds up while the lungs fill: where that shows, it says which way is up.
  double product = 0;
  double squares = 1e-30;
  for (std::size_t k = 1; k < values_.size(); ++k) {
    const double interval = swings[k][edr::value::interval];
    if (std::isnan(interval)) continue;
    product += interval * (values_[k - 1] + values_[k]) / 2;
    squares += interval * interval;
  }
  const double slowing = std::copysign(1.0, gain) * product / std::sqrt(squares * energy);
  slowing_ = joins ? slowing_memory * slowing_ + (1 - slowing_memory) * slowing : slowing;
  if (slowing_ > (joins ? flip_from : 0)) {
    gain = -gain;
    slowing_ = -slowing_;
  }
  for (double& value : values_) value *= gain;
}

void FusedWave::emit(double until_s, std::vector<float>& out) {
  // Each piece starts where the last one would have gone on, and the difference fades.
  double seam = next_value_ - value_at(static_cast<double>(emitted_) / waveform_hz);
  if (std::isnan(seam)) seam = 0;
  for (;; ++emitted_) {
    const double time_s = static_cast<double>(emitted_) / waveform_hz;
    next_value_ = value_at(time_s) + seam;
    if (time_s >= until_s) return;
    out.push_back(static_cast<float>(next_value_));
    seam *= seam_memory;
  }
}

double FusedWave::value_at(double time_s) const {
  const auto after = std::upper_bound(times_s_.begin(), times_s_.end(), time_s);
  const double next_s = after == times_s_.end() ? time_s + longest_bridge_s / 2 : *after;
  const double last_s = after == times_s_.begin() ? time_s - longest_bridge_s / 2 : *(after - 1);
  return next_s - last_s < longest_bridge_s ? spline_(time_s) : missing;
}

}  // namespace eupnea::rate
