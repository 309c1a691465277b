#pragma once

#include <cstddef>
#include <span>

namespace eupnea::dsp {

/// How many samples `interpolate` reads on each side of a position.
inline constexpr std::size_t interpolation_reach = 8;

/// Fills `out` with the signal at the positions `first`, `first + step` and so on, by a windowed sinc. It is
/// accurate to 0.1% up to a third of the sampling rate, and gives the samples themselves at whole positions.
void interpolate(std::span<const float> signal, double first, double step, std::span<float> out);

}  // namespace eupnea::dsp
