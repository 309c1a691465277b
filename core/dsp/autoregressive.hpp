#pragma once

#include <span>
#include <vector>

namespace eupnea::dsp {

/// Fits x[n] + a[0] x[n-1] + ... + a[order-1] x[n-order] = noise by the Yule-Walker equations, on the
/// biased autocorrelation. The signal's mean must be zero. Empty if it has no power.
std::vector<double> yule_walker(std::span<const double> signal, std::size_t order);

/// The model's power at a frequency in cycles per sample, for noise of unit power.
double autoregressive_power(std::span<const double> a, double frequency);

}  // namespace eupnea::dsp
