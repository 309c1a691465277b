#include "rate/breath_counting.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "dsp/extrema.hpp"
#include "dsp/stats.hpp"

namespace eupnea::rate {
namespace {

constexpr double least_swing = 0.3;
constexpr double upper_quartile = 0.75;
/// In slow breathing most swings are ripples, so the first quartile is far under a breath's swing.
constexpr int rounds = 3;

std::vector<double> swings_between(std::span<const double> signal, std::span<const std::size_t> extrema) {
  std::vector<double> swings;
  for (std::size_t i = 1; i < extrema.size(); ++i) {
    swings.push_back(std::abs(signal[extrema[i]] - signal[extrema[i - 1]]));
  }
  return swings;
}

void strike_small_swings(std::span<const double> signal, std::vector<std::size_t>& extrema) {
  std::vector<double> swings = swings_between(signal, extrema);
  const double threshold = least_swing * dsp::quantile_in_place(swings, upper_quartile);
  while (extrema.size() > 1) {
    swings = swings_between(signal, extrema);
    const auto smallest = std::min_element(swings.begin(), swings.end());
    if (*smallest > threshold) break;
    const auto pair = extrema.begin() + (smallest - swings.begin());
    extrema.erase(pair, pair + 2);
  }
}

}  // namespace

TurningPoints count_breaths(std::span<const double> signal, double sample_rate_hz) {
  const std::vector<std::size_t> maxima = dsp::local_maxima(signal);
  const std::vector<std::size_t> minima = dsp::local_maxima(signal, -1);
  std::vector<std::size_t> extrema;
  std::merge(maxima.begin(), maxima.end(), minima.begin(), minima.end(), std::back_inserter(extrema));

  for (int round = 0; round < rounds; ++round) strike_small_swings(signal, extrema);

  TurningPoints points;
  for (const std::size_t index : extrema) {
    const bool top = signal[index] > signal[index + 1];
    (top ? points.tops_s : points.bottoms_s)
        .push_back(dsp::vertex_at(signal, index).position / sample_rate_hz);
  }
  return points;
}

std::vector<double> intervals_between(std::span<const double> times_s) {
  std::vector<double> intervals_s;
  for (std::size_t i = 1; i < times_s.size(); ++i) intervals_s.push_back(times_s[i] - times_s[i - 1]);
  return intervals_s;
}

double mean_peak_rate(std::span<const double> signal, double sample_rate_hz) {
  std::vector<double> times_s;
  for (const std::size_t index : dsp::local_maxima(signal)) {
    times_s.push_back(static_cast<double>(index) / sample_rate_hz);
  }
  std::vector<double> rates = intervals_between(times_s);
  for (double& rate : rates) rate = 60 / rate;  // Eq. 2.
  return dsp::mean(rates);
}

}  // namespace eupnea::rate
