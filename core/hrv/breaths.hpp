#pragma once

#include <span>
#include <vector>

#include "hrv/findings.hpp"

namespace eupnea::hrv {

/// Which peaks are noise in a pause. The engine gives those out as breaths before it knows of the pause.
std::vector<bool> are_in_pauses(std::span<const double> peaks_s, std::span<const Span> pauses);

/// The breaths of a respiration channel, from trough to trough. `waveform` is a rate::ReferenceWaveform's.
std::vector<Breath> find_recorded_breaths(std::span<const float> waveform);

}  // namespace eupnea::hrv
