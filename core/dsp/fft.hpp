#pragma once

#include <complex>
#include <kissfft/kissfft.hh>
#include <span>
#include <vector>

namespace eupnea::dsp {

/// The discrete Fourier transform of real signals, at one even size. Bin k lies at k * rate / size.
class RealFft {
 public:
  explicit RealFft(std::size_t size);

  [[nodiscard]] std::size_t size() const { return padded_.size(); }
  /// Bins 0 to size / 2 of the signal, padded with zeros. Valid until the next call.
  std::span<std::complex<double>> forward(std::span<const double> signal);
  /// The squared magnitudes of `forward`.
  void power(std::span<const double> signal, std::vector<double>& out);
  /// Undoes `forward`: from bins 0 to size / 2 to `size` samples.
  void inverse(std::span<const std::complex<double>> bins, std::vector<double>& out) const;

 private:
  kissfft<double> half_;
  std::vector<double> padded_;
  std::vector<std::complex<double>> bins_;
};

}  // namespace eupnea::dsp
