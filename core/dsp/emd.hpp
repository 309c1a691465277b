#pragma once

#include <span>
#include <vector>

namespace eupnea::dsp {

/// The cubic spline through a signal's local maxima (sign 1) or minima (sign -1), level beyond the first
/// and the last. Empty if there is none.
std::vector<double> envelope(std::span<const double> signal, double sign);

/// Empirical mode decomposition: the first intrinsic mode functions (IMFs), the fastest first. Fewer than
/// `count` come back if what remains no longer oscillates. Sifting ends when an IMF's extrema and zero
/// crossings differ in number by at most one. The ends are the least accurate part: leave margins.
std::vector<std::vector<double>> intrinsic_modes(std::span<const double> signal, std::size_t count);

}  // namespace eupnea::dsp
