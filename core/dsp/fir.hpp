#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "dsp/tape.hpp"

namespace eupnea::dsp {

/// A symmetric filter of odd length, centred so that it shifts nothing: output k is the filtered input at
/// sample k * stride. An output waits for half the filter's length. Past either end of the input, the
/// nearest sample stands in.
class CentredFir {
 public:
  /// The stride may be a fraction; outputs between two samples are then interpolated linearly.
  explicit CentredFir(std::span<const double> taps, double stride = 1);

  /// Returns the outputs that `samples` complete; with `last`, all that remain. Valid until the next call.
  std::span<const float> push(std::span<const float> samples, bool last);

 private:
  [[nodiscard]] float centred_on(std::int64_t index) const;

  std::vector<float> taps_;
  double stride_;
  std::int64_t half_;
  Tape input_;
  std::int64_t received_ = 0;
  std::int64_t produced_ = 0;
  std::vector<float> output_;
};

/// Takes a signal down to a lower rate, without aliasing below 0.375 of that rate, and without delay.
CentredFir resampler(double from_hz, double to_hz);

}  // namespace eupnea::dsp
