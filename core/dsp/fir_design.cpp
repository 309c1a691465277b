#include "dsp/fir_design.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "dsp/algebra.hpp"

namespace eupnea::dsp {
namespace {

using std::numbers::pi;

/// The modified Bessel function I0, by its power series.
double bessel_i0(double x) {
  double sum = 1;
  double term = 1;
  for (int k = 1; term > 1e-16 * sum; ++k) {
    term *= x * x / (4.0 * k * k);
    sum += term;
  }
  return sum;
}

/// Tap `n` of the ideal low-pass, whose cutoff is in cycles per sample.
double ideal_low_pass(double cutoff, double n) {
  return n == 0 ? 2 * cutoff : std::sin(2 * pi * cutoff * n) / (pi * n);
}

std::vector<double> windowed_low_pass(double cutoff, int half, double beta) {
  std::vector<double> taps;
  for (int n = -half; n <= half; ++n) {
    taps.push_back(ideal_low_pass(cutoff, n) * kaiser_window(static_cast<double>(n) / half, beta));
  }
  const double gain = std::accumulate(taps.begin(), taps.end(), 0.0);
  for (double& tap : taps) tap /= gain;
  return taps;
}

}  // namespace

double kaiser_window(double position, double beta) {
  return bessel_i0(beta * std::sqrt(std::max(0.0, 1 - position * position))) / bessel_i0(beta);
}

std::vector<double> kaiser_fir(const KaiserBand& band, double sample_rate_hz) {
  const double db = band.attenuation_db;
  const double beta = db > 50 ? 0.1102 * (db - 8.7) : 0.5842 * std::pow(db - 21, 0.4) + 0.07886 * (db - 21);
  const double order = (db - 7.95) / (2.285 * 2 * pi * band.transition_hz / sample_rate_hz);
  const int half = static_cast<int>(std::ceil(order / 2));

  std::vector<double> taps = windowed_low_pass(band.high_hz / sample_rate_hz, half, beta);
  if (band.low_hz > 0) {
    const std::vector<double> below = windowed_low_pass(band.low_hz / sample_rate_hz, half, beta);
    std::transform(taps.begin(), taps.end(), below.begin(), taps.begin(), std::minus{});
  }
  return taps;
}

std::vector<double> least_squares_fir(int order, std::span<const GainBand> bands, double sample_rate_hz) {
  // The response is a sum of cosines, whose weights solve the normal equations.
  const int half = order / 2;
  std::vector<double> products;
  std::vector<double> targets;
  const auto integral = [&](const GainBand& band, int n) {
    return ideal_low_pass(band.high_hz / sample_rate_hz, n) - ideal_low_pass(band.low_hz / sample_rate_hz, n);
  };
  for (int row = 0; row <= half; ++row) {
    targets.push_back(0);
    for (const GainBand& band : bands) targets.back() += band.gain * integral(band, row);
    for (int column = 0; column <= half; ++column) {
      products.push_back(0);
      for (const GainBand& band : bands) {
        products.back() += (integral(band, row - column) + integral(band, row + column)) / 2;
      }
    }
  }
  const std::vector<double> weights = solve_positive_definite(products, targets);

  std::vector<double> taps;
  for (int n = -half; n <= half; ++n) {
    taps.push_back(n == 0 ? weights[0] : weights[static_cast<std::size_t>(std::abs(n))] / 2);
  }
  return taps;
}

std::vector<double> convolve(std::span<const double> a, std::span<const double> b) {
  std::vector<double> taps(a.size() + b.size() - 1);
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t k = 0; k < b.size(); ++k) taps[i + k] += a[i] * b[k];
  }
  return taps;
}

}  // namespace eupnea::dsp
