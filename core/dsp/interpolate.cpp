#include "dsp/interpolate.hpp"

#include <array>
#include <cmath>
#include <numbers>
#include <vector>

#include "dsp/fir_design.hpp"
#include "dsp/simd.hpp"

namespace eupnea::dsp {
namespace {

constexpr std::size_t tap_count = 2 * interpolation_reach;
constexpr std::size_t phases = 1024;
constexpr double kaiser_beta = 7.5;
using Taps = std::array<float, tap_count>;

/// The taps for a position `fraction` of a sample past tap `interpolation_reach - 1`.
Taps taps_at(double fraction) {
  Taps taps{};
  float gain = 0;
  for (std::size_t k = 0; k < tap_count; ++k) {
    const double distance = static_cast<double>(k + 1) - interpolation_reach - fraction;
    const double angle = std::numbers::pi * distance;
    const double sinc = distance == 0 ? 1 : std::sin(angle) / angle;
    taps[k] = static_cast<float>(sinc * kaiser_window(distance / interpolation_reach, kaiser_beta));
    gain += taps[k];
  }
  for (float& tap : taps) tap /= gain;
  return taps;
}

std::vector<Taps> taps_by_phase() {
  std::vector<Taps> table;
  for (std::size_t phase = 0; phase < phases; ++phase) {
    table.push_back(taps_at(static_cast<double>(phase) / phases));
  }
  return table;
}

}  // namespace

void interpolate(std::span<const float> signal, double first, double step, std::span<float> out) {
  static const std::vector<Taps> table = taps_by_phase();
  for (std::size_t i = 0; i < out.size(); ++i) {
    const auto position =
        static_cast<std::size_t>(std::rint((first + static_cast<double>(i) * step) * phases));
    const float* from = &signal[position / phases + 1 - interpolation_reach];
    out[i] = dot(from, table[position % phases].data(), tap_count);
  }
}

}  // namespace eupnea::dsp
