#pragma once

#include <span>
#include <vector>

#include "dsp/fir.hpp"

namespace eupnea::dsp {

/// The undecimated quadratic spline wavelet at scale 2^level, as taps for `correlate`: a smoothed
/// derivative, positive where the signal rises. Its length is even, so it lies between two samples.
std::vector<float> quadratic_spline_wavelet(int level);

/// The approximation of a discrete wavelet transform with the biorthogonal 6.8 wavelet, rebuilt at the full
/// rate with every detail left out. It keeps what lies under about rate / 2^(levels + 1), shifts nothing,
/// and waits for about 15 * 2^levels samples. The input should start at zero.
class WaveletApproximation {
 public:
  explicit WaveletApproximation(int levels);

  /// As `CentredFir::push`.
  std::span<const float> push(std::span<const float> samples, bool last);

 private:
  std::vector<CentredFir> analysis_;
  std::vector<CentredFir> synthesis_;
  std::vector<float> padded_, stuffed_;
  float newest_ = 0;
  std::size_t owed_ = 0;  ///< Samples taken, less those returned.
};

}  // namespace eupnea::dsp
