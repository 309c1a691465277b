#include "rate/series_fusion.hpp"

#include <algorithm>
#include <cmath>

#include "dsp/biquad.hpp"
#include "dsp/stats.hpp"

namespace eupnea::rate {

SeriesFusion::SeriesFusion(std::vector<edr::SeriesInfo> series, double) : series_(std::move(series)) {}

void SeriesFusion::add(const ecg::Heartbeat& beat, std::span<const float> values) {
  beats_.emplace_back(beat.time_s, std::vector(values.begin(), values.end()));
}

void SeriesFusion::advance(double settled_s, bool last, Output& out) {
  for (; windows_ * step_s + window_s + (last ? 0 : 4) <= settled_s; ++windows_) {
    estimate(windows_ * step_s, windows_ * step_s + window_s, settled_s, out);
  }
  if (last && windows_ == 0 && settled_s >= shortest_s) estimate(0, settled_s, settled_s, out);
  for (; last && static_cast<double>(waveform_) < settled_s * waveform_hz; ++waveform_)
    out.waveform.push_back(NAN);
}

void SeriesFusion::estimate(double start_s, double end_s, double, Output& out) {
  while (!beats_.empty() && beats_.front().first < start_s - 2) beats_.pop_front();
  Estimate& result = out.estimates.emplace_back();
  result.start_s = start_s;
  result.end_s = end_s;
  const auto count = static_cast<std::size_t>((end_s - start_s) * waveform_hz);
  std::vector<double> times, values, even(count), best(count, missing), power;
  double best_weight = 0;
  for (std::size_t s = 0; s < series_.size(); ++s) {
    times.clear();
    values.clear();
    for (const auto& [time_s, row] : beats_) {
      if (std::isnan(row[s])) continue;
      times.push_back(time_s);
      values.push_back(row[s]);
    }
    if (times.size() < 10) continue;
    spline_.fit(times, values);
    spline_.sample(start_s, 1 / waveform_hz, even);
    dsp::BiquadChain::high_pass(2, 0.07, waveform_hz).filter_both_ways(std::span(even));
    fft_.power(even, power);
    const std::span band(&power[8], spectrum_bins);
    const double total = std::accumulate(band.begin(), band.end(), 0.0);
    if (!(total > 0)) continue;
    const double weight = std::pow(*std::max_element(band.begin(), band.end()) / total, 2);
    for (std::size_t i = 0; i < band.size(); ++i)
      result.spectrum[i] += static_cast<float>(weight * band[i] / total);
    if (weight > best_weight) best = even;
    best_weight = std::max(best_weight, weight);
  }
  const double scale = dsp::standard_deviation(best);
  for (; waveform_ < std::lround(start_s * waveform_hz) + std::ssize(best); ++waveform_) {
    out.waveform.push_back(static_cast<float>(best[waveform_ - std::lround(start_s * waveform_hz)] / scale));
  }
  if (best_weight == 0) return;
  const auto peak =
      std::max_element(result.spectrum.begin(), result.spectrum.end()) - result.spectrum.begin();
  result.rate_bpm = spectrum_first_bpm + spectrum_step_bpm * static_cast<double>(peak);
  const float top = result.spectrum[peak];
  for (float& value : result.spectrum) value /= top;
  const auto at = result.spectrum.begin();
  result.confidence =
      std::accumulate(at + std::max<long>(0, peak - 4), at + std::min<long>(spectrum_bins, peak + 5), 0.0) /
      std::accumulate(at, result.spectrum.end(), 0.0);
  result.reliable = result.confidence > 0.5;
}

}  // namespace eupnea::rate
