#include "rate/reference.hpp"

#include <algorithm>
#include <cmath>

#include "eupnea/error.hpp"
#include "eupnea/output.hpp"
#include "rate/breath_counting.hpp"
#include "rate/periodogram.hpp"

namespace eupnea::rate {
namespace {

constexpr double lowest_hz = 0.075;
constexpr double longest_delay_s = 1;
// Breaths are counted a block at a time, with margins, so that the threshold follows their depth.
constexpr auto block = static_cast<std::size_t>(30 * waveform_hz);
constexpr auto margin = static_cast<std::size_t>(15 * waveform_hz);

double checked(double sample_rate_hz) {
  if (sample_rate_hz >= 1 && sample_rate_hz <= 100'000) return sample_rate_hz;
  throw Error("bad-sample-rate",
              "A respiration channel must be sampled at 1 Hz to 100 kHz. Check its rate, or choose another.");
}

}  // namespace

ReferenceWaveform::ReferenceWaveform(double sample_rate_hz)
    : resampler_(dsp::resampler(checked(sample_rate_hz), waveform_hz)),
      band_pass_(edr::SeriesFilter::band_pass(lowest_hz, highest_breathing_hz, waveform_hz)) {}

void ReferenceWaveform::push(std::span<const float> samples) {
  resampled_.append(resampler_.push(samples, false));
  band_pass_.run(resampled_, false, filtered_);
}

std::vector<float> ReferenceWaveform::finish() {
  resampled_.append(resampler_.push({}, true));
  band_pass_.run(resampled_, true, filtered_);
  const auto waveform = filtered_.view(0, filtered_.end());
  return {waveform.begin(), waveform.end()};
}

std::vector<double> find_reference_breaths(std::span<const float> waveform) {
  std::vector<double> breaths_s;
  for (std::size_t start = 0; start < waveform.size(); start += block) {
    const std::size_t first = start - std::min(start, margin);
    const auto part = waveform.subspan(first, std::min(waveform.size(), start + block + margin) - first);
    std::vector<double> signal(part.begin(), part.end());
    std::replace_if(
        signal.begin(), signal.end(), [](double value) { return !std::isfinite(value); }, 0.0);
    for (const double top_s : count_breaths(signal, waveform_hz).tops_s) {
      const std::size_t index = first + static_cast<std::size_t>(std::lround(top_s * waveform_hz));
      if (index >= start && index < start + block && std::isfinite(part[index - first])) {
        breaths_s.push_back(static_cast<double>(first) / waveform_hz + top_s);
      }
    }
  }
  return breaths_s;
}

double find_delay_s(std::span<const float> reference, std::span<const float> derived) {
  double best_s = 0;
  double largest = 0;
  for (std::size_t lag = 0; lag <= static_cast<std::size_t>(longest_delay_s * waveform_hz); ++lag) {
    double correlation = 0;
    for (std::size_t i = 0; i < reference.size() && i + lag < derived.size(); ++i) {
      const double product = static_cast<double>(reference[i]) * derived[i + lag];
      if (std::isfinite(product)) correlation += product;
    }
    if (std::abs(correlation) <= largest) continue;
    largest = std::abs(correlation);
    best_s = static_cast<double>(lag) / waveform_hz;
  }
  return best_s;
}

}  // namespace eupnea::rate
