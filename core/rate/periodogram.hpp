#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "dsp/fft.hpp"
#include "eupnea/output.hpp"

namespace eupnea::rate {

/// No method looks for breathing above this.
inline constexpr double highest_breathing_hz = 1;

/// Power from 0 Hz to `highest_breathing_hz`, on a grid much finer than any window resolves.
class PowerSpectrum {
 public:
  static constexpr double bin_hz = 1.0 / 256;
  static constexpr auto bins = static_cast<std::size_t>(highest_breathing_hz / bin_hz) + 2;

  struct Peak {
    double hz;
    double power;
  };

  PowerSpectrum() : power_(bins) {}
  explicit PowerSpectrum(std::span<const double> power) : power_(power.begin(), power.begin() + bins) {}

  [[nodiscard]] std::span<const double> values() const { return power_; }
  [[nodiscard]] double between(double low_hz, double high_hz) const;
  [[nodiscard]] double total() const { return between(0, highest_breathing_hz); }
  /// The local maxima from `low_hz` up, placed between bins, the tallest first.
  [[nodiscard]] std::vector<Peak> peaks(double low_hz = 0) const;
  [[nodiscard]] Spectrum for_display() const;

  void add(const PowerSpectrum& other, double weight);

 private:
  std::vector<double> power_;
};

/// Samples a power that is a function of frequency in Hz onto the grid of `Estimate::spectrum`.
Spectrum display_spectrum(const std::function<double(double)>& power_at);

enum class Taper : std::uint8_t { none, hann };

/// Spectra of signals at one sampling rate, each at most 256 s long.
class Periodogram {
 public:
  explicit Periodogram(double sample_rate_hz);

  PowerSpectrum operator()(std::span<const double> signal, Taper taper = Taper::none);
  /// Welch's method, with pieces that overlap by half. Each piece counts alike, and the total is 1.
  PowerSpectrum welch(std::span<const double> signal, double piece_s);

 private:
  double sample_rate_hz_;
  dsp::RealFft fft_;
  std::vector<double> tapered_, power_;
};

}  // namespace eupnea::rate
