#pragma once

#include "events/pause_finder.hpp"
#include "rate/fusion/decoder.hpp"
#include "rate/fusion/evidence_finder.hpp"
#include "rate/fusion/wave_shaper.hpp"

namespace eupnea::methods {

/// Everything fitted in `fusion`. Each part has a file of its own in core/methods/fitted.
struct FusionModel {
  rate::TrackerModel tracker;
  rate::UprightModel upright;
  rate::BreathModel breaths;
  rate::VerdictModel verdict;
  rate::WaveShaper::Model waveform;
  events::PauseModel pauses;
};

struct Fitted {
  const FusionModel& model;
  rate::Watcher watcher{};
};

/// What `fusion` runs with. scripts/fit links a definition of its own in place of fusion_model.cpp, and so
/// runs the real analyzers with the model under trial, even while the released weights are stale.
Fitted fitted(bool intervals_only);

}  // namespace eupnea::methods
