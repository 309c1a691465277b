#include "dsp/emd.hpp"

#include <algorithm>
#include <cstdlib>
#include <functional>

#include "dsp/extrema.hpp"
#include "dsp/spline.hpp"

namespace eupnea::dsp {
namespace {

/// Sifting need not converge, and a stream cannot wait for it.
constexpr int most_siftings = 10;

bool is_intrinsic_mode(std::span<const double> signal) {
  std::ptrdiff_t crossings = 0;
  for (std::size_t i = 1; i < signal.size(); ++i) crossings += (signal[i] > 0) != (signal[i - 1] > 0) ? 1 : 0;
  const std::ptrdiff_t extrema = std::ssize(local_maxima(signal)) + std::ssize(local_maxima(signal, -1));
  return std::abs(extrema - crossings) <= 1;
}

/// Takes off the mean of the two envelopes. False if the signal does not oscillate.
bool sift(std::vector<double>& signal) {
  const std::vector<double> upper = envelope(signal, 1);
  const std::vector<double> lower = envelope(signal, -1);
  if (upper.empty() || lower.empty()) return false;
  for (std::size_t i = 0; i < signal.size(); ++i) signal[i] -= (upper[i] + lower[i]) / 2;
  return true;
}

}  // namespace

std::vector<double> envelope(std::span<const double> signal, double sign) {
  std::vector<double> positions;
  std::vector<double> heights;
  for (const std::size_t index : local_maxima(signal, sign)) {
    positions.push_back(static_cast<double>(index));
    heights.push_back(signal[index]);
  }
  if (positions.empty()) return {};
  CubicSpline spline;
  spline.fit(positions, heights);
  std::vector<double> out(signal.size());
  spline.sample(0, 1, out);
  return out;
}

std::vector<std::vector<double>> intrinsic_modes(std::span<const double> signal, std::size_t count) {
  std::vector<std::vector<double>> modes;
  std::vector<double> residue(signal.begin(), signal.end());
  while (modes.size() < count) {
    std::vector<double> mode = residue;
    if (!sift(mode)) break;
    int siftings = 1;
    while (siftings < most_siftings && !is_intrinsic_mode(mode) && sift(mode)) ++siftings;
    std::transform(residue.begin(), residue.end(), mode.begin(), residue.begin(), std::minus{});
    modes.push_back(std::move(mode));
  }
  return modes;
}

}  // namespace eupnea::dsp
