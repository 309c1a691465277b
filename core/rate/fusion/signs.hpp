#pragma once

#include "rate/fusion/breath_count.hpp"
#include "rate/fusion/rate_tracker.hpp"

// clang-format off

/// What one window says about its own estimate, besides the means of the clues and the conditions along the
/// tracker's path. The first three are its readings of the rate.
#define EUPNEA_SIGNS(X) \
  X(tracked_rate, "log of the path's mean rate: steady on a noisy waveform") \
  X(counted_rate, "log of the rate of the decoded breaths, by their phase: exact on a clear one") \
  X(peaked_rate, "the same by their peaks, which show a quick breath best") \
  X(doubt, "log of the mean belief beside the path") \
  X(worst_doubt, "the same for the worst frame") \
  X(far_doubt, "log of the mean belief far from the path") \
  X(under, "log of how far under the path the lowest twentieth of the belief starts, in bins") \
  X(over, "the same over the path") \
  X(rivalry, "mean log likelihood of the best distant rate, against the path's") \
  X(worst_rivalry, "the same for the worst frame") \
  X(empty_share, "share of the frames with too few beats") \
  X(travel, "log of the path's length, in bins") \
  X(span, "log of the path's range, in bins") \
  X(habit, "log of the belief in this rate over the last minutes") \
  X(weakest_mix, "the best mix's least power along the path") \
  X(blur, "log of how unclear the breaths' phase is, in the mean") \
  X(worst_clarity, "how clear it is at the worst moment") \
  X(fit, "the mix's power along the path. A slow breath outlasts what the breaths' network sees") \
  X(wobble, "log of how far its phase strays from the path") \
  X(weakest_peak, "log odds of the weakest peak that counts") \
  X(strongest_bump, "and of the strongest that does not") \
  X(count_offset, "how far the counted rate lies over the tracked one") \
  X(peak_offset, "how far the peaked rate lies over the counted one") \
  X(count_gap, "log of the size of the first offset") \
  X(peak_gap, "and of the second") \
  X(edge, "log of what a breath at the window's very edge could change") \
  X(unevenness, "log of the longest time between two breaths, over the shortest") \
  X(length, "the window's length, as a share of the usual one")

// clang-format on

namespace eupnea::rate {

namespace sign {
enum : std::size_t {
  first_clue = 0,
  first_condition = clue::count,
  last_condition = first_condition + std::size_t{condition::count} - 1,
  EUPNEA_SIGNS(EUPNEA_NAME) count
};
}
using Signs = std::array<float, sign::count>;

inline float mean_condition(const Signs& signs, std::size_t condition) {
  return signs[sign::first_condition + condition];
}

/// The tracker must have a frame that is not empty. `length` is the window's, as a share of the usual one.
Signs signs_of(const RateTracker& tracker, const Path& path, const BreathCount& count, double length);

}  // namespace eupnea::rate
