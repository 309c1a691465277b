#include "dsp/fft.hpp"

#include <algorithm>

namespace eupnea::dsp {

RealFft::RealFft(std::size_t size) : half_(size / 2, false), padded_(size), bins_(size / 2 + 1) {}

std::span<std::complex<double>> RealFft::forward(std::span<const double> signal) {
  const auto end = std::copy_n(signal.begin(), std::min(signal.size(), size()), padded_.begin());
  std::fill(end, padded_.end(), 0.0);
  half_.transform_real(padded_.data(), bins_.data());
  // KissFFT packs the last bin, which is real, into the first.
  bins_.back() = bins_.front().imag();
  bins_.front() = bins_.front().real();
  return bins_;
}

void RealFft::power(std::span<const double> signal, std::vector<double>& out) {
  out.clear();
  for (const auto& bin : forward(signal)) out.push_back(std::norm(bin));
}

void RealFft::inverse(std::span<const std::complex<double>> bins, std::vector<double>& out) const {
  const std::size_t n = size();
  std::vector<std::complex<double>> whole(n);
  std::vector<std::complex<double>> signal(n);
  for (std::size_t k = 0; k < n; ++k) whole[k] = k <= n / 2 ? bins[k] : std::conj(bins[n - k]);
  kissfft<double>(n, true).transform(whole.data(), signal.data());
  out.clear();
  for (const auto& value : signal) out.push_back(value.real() / static_cast<double>(n));
}

}  // namespace eupnea::dsp
