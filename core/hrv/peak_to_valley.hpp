#pragma once

#include <span>
#include <vector>

#include "hrv/normal_intervals.hpp"

namespace eupnea::hrv {

/// Grossman's peak-to-valley sinus arrhythmia of each breath, in ms: the exhalation's longest interval less
/// the inhalation's shortest, and at least 0. NaN where a half holds no interval, or one that is not normal.
///
/// With `inverted` the waveform falls as the lungs fill, so a breath's value is of its fall and the next
/// rise.
std::vector<double> peak_to_valley_ms(std::span<const Interval> intervals, std::span<const Breath> breaths,
                                      bool inverted);

}  // namespace eupnea::hrv
