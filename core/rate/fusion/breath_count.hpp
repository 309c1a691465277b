#pragma once

#include <span>

#include "rate/fusion/breath_decoder.hpp"

namespace eupnea::rate {

/// The decoded breaths of one window, summed up.
struct BreathCount {
  float counted_bpm;  ///< 60 over the mean time between its breaths, as the phase marks them.
  float peaked_bpm;   ///< The same, as the peaks mark them.
  float edge_bpm;     ///< What a breath within half a second of the window's edge could change.
  float unevenness;   ///< The longest time between two breaths, over the shortest.
  float clarity;
  float worst_clarity;
  float guide;
  float drift;
  float weakest_peak;    ///< The log odds of the weakest peak that counts ...
  float strongest_bump;  ///< ... and of the strongest that does not.
};

/// From a moment for each sample of a window. Under two breaths count in fractions.
BreathCount sum_up_breaths(std::span<const Moment> moments);

}  // namespace eupnea::rate
