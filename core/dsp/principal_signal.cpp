#include "dsp/principal_signal.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace eupnea::dsp {

PrincipalSignal::PrincipalSignal(std::size_t signals, double memory, bool standardise)
    : memory_(memory),
      standardise_(standardise),
      counts_(signals),
      powers_(signals),
      sample_(signals),
      covariance_(signals * signals),
      axis_(signals),
      next_axis_(signals) {}

double PrincipalSignal::operator()(std::span<const double> samples) {
  bool any = false;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    sample_[i] = 0;
    if (std::isnan(samples[i])) continue;
    any = true;
    counts_[i] = std::min(counts_[i] + 1, memory_);
    powers_[i] += (samples[i] * samples[i] - powers_[i]) / counts_[i];
    sample_[i] = standardise_ && powers_[i] > 0 ? samples[i] / std::sqrt(powers_[i]) : samples[i];
  }
  if (!any) return std::numeric_limits<double>::quiet_NaN();
  update_axis();
  return std::inner_product(sample_.begin(), sample_.end(), axis_.begin(), 0.0);
}

void PrincipalSignal::update_axis() {
  const std::size_t size = sample_.size();
  double length = 0;
  for (std::size_t row = 0; row < size; ++row) {
    next_axis_[row] = 0;
    for (std::size_t column = 0; column < size; ++column) {
      double& entry = covariance_[row * size + column];
      entry += (sample_[row] * sample_[column] - entry) / memory_;
      next_axis_[row] += entry * axis_[column];
    }
    length += next_axis_[row] * next_axis_[row];
  }
  if (length > 0) {
    for (std::size_t i = 0; i < size; ++i) axis_[i] = next_axis_[i] / std::sqrt(length);
    return;
  }
  // There is no axis yet: start along the first signal that has moved.
  const auto moved = std::find_if(sample_.begin(), sample_.end(), [](double value) { return value != 0; });
  if (moved != sample_.end()) axis_[static_cast<std::size_t>(moved - sample_.begin())] = 1;
}

}  // namespace eupnea::dsp
