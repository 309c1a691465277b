#include "dsp/autoregressive.hpp"

#include <algorithm>
#include <complex>
#include <numbers>

#include "dsp/algebra.hpp"

namespace eupnea::dsp {

std::vector<double> yule_walker(std::span<const double> signal, std::size_t order) {
  std::vector<double> correlation(order + 1);
  for (std::size_t lag = 0; lag <= order; ++lag) {
    for (std::size_t i = lag; i < signal.size(); ++i) correlation[lag] += signal[i] * signal[i - lag];
  }
  std::vector<double> toeplitz;
  std::vector<double> targets;
  for (std::size_t row = 0; row < order; ++row) {
    targets.push_back(-correlation[row + 1]);
    for (std::size_t column = 0; column < order; ++column) {
      toeplitz.push_back(correlation[std::max(row, column) - std::min(row, column)]);
    }
  }
  return solve_positive_definite(toeplitz, targets);
}

double autoregressive_power(std::span<const double> a, double frequency) {
  const std::complex<double> z = std::polar(1.0, 2 * std::numbers::pi * frequency);
  std::complex<double> polynomial = 1;
  for (const double coefficient : a) polynomial = polynomial * z + coefficient;
  return 1 / std::norm(polynomial);
}

}  // namespace eupnea::dsp
