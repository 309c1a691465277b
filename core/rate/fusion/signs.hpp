#pragma once

#include "eupnea/output.hpp"
#include "rate/fusion/clue_finder.hpp"
#include "rate/fusion/cycle_count.hpp"
#include "rate/fusion/rate_tracker.hpp"

namespace eupnea::rate {

/// What a window says about its own estimate: the clues along the tracked path, how sure and how steady the
/// tracker was, how well the cycles could be counted, and how much of the spectrum lies at the rate.
/// `path_bins` holds the tracked rate in each of the tracker's frames.
Signs signs_of(const RateTracker& tracker, std::span<const double> path_bins, const CycleCount& count,
               const Estimate& estimate, ClueFinder::Record record);

/// Whether neither the QRS nor the beat interval shows the rate. A sway of the baseline alone may come from
/// any steady movement, so it is no evidence of breathing.
bool rests_on_baseline(const Signs& signs);

}  // namespace eupnea::rate
