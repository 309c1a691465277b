#pragma once

#include <span>

#include "hrv/normal_intervals.hpp"

// The power of the normal intervals in bands of frequency, in ms². Each is NaN where there is too little to
// go by. docs/methods/variability.md has the methods and their checks.

namespace eupnea::hrv {

struct Band {
  double low_hz = 0;
  double high_hz = 0;
};

// The standard bands of the 1996 Task Force.
inline constexpr Band lf_band{0.04, 0.15};
inline constexpr Band hf_band{0.15, 0.4};

struct FixedBands {
  double lf_ms2 = missing;
  double hf_ms2 = missing;
};

/// By Welch's method. `intervals` are those inside the span.
FixedBands fixed_band_power(std::span<const Interval> intervals, Span span);

/// In a band that follows the breathing from breath to breath, by complex demodulation.
double power_at_breathing_ms2(std::span<const Interval> intervals, std::span<const Breath> breaths);

}  // namespace eupnea::hrv
