#pragma once

#include <span>
#include <vector>

namespace eupnea::dsp {

/// Projects several zero-mean signals onto their first principal component, as they arrive. The covariance
/// fades exponentially, and each sample refines the axis by one step of power iteration, so the axis turns
/// smoothly and the output never flips. No delay.
class PrincipalSignal {
 public:
  /// `memory` is the covariance's time constant in samples. With `standardise`, each signal is first divided
  /// by its running RMS, so that signals in different units count alike.
  PrincipalSignal(std::size_t signals, double memory, bool standardise);

  /// Takes one sample of each signal. A missing one counts as zero; NaN comes back if all are missing.
  double operator()(std::span<const double> samples);

 private:
  void update_axis();

  double memory_;
  bool standardise_;
  std::vector<double> counts_, powers_, sample_, covariance_, axis_, next_axis_;
};

}  // namespace eupnea::dsp
