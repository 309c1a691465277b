#include "rate/periodogram.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "dsp/extrema.hpp"

namespace eupnea::rate {

double PowerSpectrum::between(double low_hz, double high_hz) const {
  // A bin at an edge counts by the part of its width that lies inside.
  double sum = 0;
  for (std::size_t bin = 0; bin < bins; ++bin) {
    const auto centre = static_cast<double>(bin);
    const double inside = std::min(centre + 0.5, high_hz / bin_hz) - std::max(centre - 0.5, low_hz / bin_hz);
    if (inside > 0) sum += inside * power_[bin];
  }
  return sum;
}

std::vector<PowerSpectrum::Peak> PowerSpectrum::peaks(double low_hz) const {
  std::vector<Peak> found;
  for (const std::size_t bin : dsp::local_maxima(power_)) {
    const dsp::Vertex top = dsp::vertex_at(power_, bin);
    const Peak peak{top.position * bin_hz, top.value};
    if (peak.hz < low_hz) continue;
    const auto lower = [&](const Peak& other) { return other.power < peak.power; };
    found.insert(std::find_if(found.begin(), found.end(), lower), peak);
  }
  return found;
}

Spectrum PowerSpectrum::for_display() const {
  return display_spectrum([&](double hz) { return between(hz - bin_hz / 2, hz + bin_hz / 2); });
}

void PowerSpectrum::add(const PowerSpectrum& other, double weight) {
  for (std::size_t bin = 0; bin < bins; ++bin) power_[bin] += weight * other.power_[bin];
}

Spectrum display_spectrum(const std::function<double(double)>& power_at) {
  std::array<double, spectrum_bins> power{};
  for (std::size_t bin = 0; bin < power.size(); ++bin) {
    power[bin] = power_at((spectrum_first_bpm + spectrum_step_bpm * static_cast<double>(bin)) / 60);
  }
  const double largest = *std::max_element(power.begin(), power.end());
  Spectrum spectrum{};
  if (!std::isnormal(largest)) return spectrum;
  for (std::size_t bin = 0; bin < power.size(); ++bin)
    spectrum[bin] = static_cast<float>(power[bin] / largest);
  return spectrum;
}

Periodogram::Periodogram(double sample_rate_hz)
    : sample_rate_hz_(sample_rate_hz),
      fft_(static_cast<std::size_t>(sample_rate_hz / PowerSpectrum::bin_hz)) {}

PowerSpectrum Periodogram::operator()(std::span<const double> signal, Taper taper) {
  tapered_.assign(signal.begin(), signal.end());
  for (std::size_t i = 0; taper == Taper::hann && i < signal.size(); ++i) {
    const double sine =
        std::sin(std::numbers::pi * static_cast<double>(i) / static_cast<double>(signal.size()));
    tapered_[i] *= sine * sine;
  }
  fft_.power(tapered_, power_);
  return PowerSpectrum(power_);
}

PowerSpectrum Periodogram::welch(std::span<const double> signal, double piece_s) {
  const auto length = static_cast<std::size_t>(piece_s * sample_rate_hz_);
  PowerSpectrum sum;
  for (std::size_t first = 0; first + length <= signal.size(); first += length / 2) {
    const PowerSpectrum piece = (*this)(signal.subspan(first, length));
    if (const double total = piece.total(); total > 0) sum.add(piece, 1 / total);
  }
  PowerSpectrum mean;
  if (const double total = sum.total(); total > 0) mean.add(sum, 1 / total);
  return mean;
}

}  // namespace eupnea::rate
