#pragma once

#include <complex>
#include <cstdint>

#include "rate/fusion/evidence.hpp"

// clang-format off

/// What the breaths' network sees of each sample. The waves are scaled by their size over the last 10 s, and
/// are 0 where there are no beats. The guide is the mix in a narrow band about the tracked rate; it and the
/// rows after it hold for the moment that the network decodes, which is `BreathInputs::delay` earlier.
#define EUPNEA_BREATH_INPUTS(X) \
  X(mix, "the best mix") \
  X(plain, "all series, with no cancelling of noise") \
  X(shape, "the QRS") \
  X(interval, "the beat interval") \
  X(slow_waves, "the T and P waves") \
  X(baseline, "the baseline") \
  X(muscle, "the muscle noise") \
  X(rest, "log of what the mix does not explain of the series") \
  X(loudness, "log of the mix's size") \
  X(beat_rate, "usable beats per second") \
  X(beat_place, "the way from one beat to the next, -1 to 1") \
  X(guide, "the guide ...") \
  X(guide_across, "... and the same a quarter of a cycle later") \
  X(guide_drift, "how much faster than the tracked rate it turns") \
  X(tracked_rate, "log of the tracked rate") \
  X(tracked_doubt, "log of the belief beside that rate")

// clang-format on

namespace eupnea::rate {

namespace breath_input {
enum : std::size_t { EUPNEA_BREATH_INPUTS(EUPNEA_NAME) count };
}

/// What the tracker holds of one moment.
struct Tracked {
  float rate_bpm;
  float log_doubt;
};

/// Turns the fused samples and the tracked rate into the inputs of the breaths' network.
class BreathInputs {
 public:
  static constexpr std::size_t delay = 11;  ///< In samples.
  using Row = std::array<float, breath_input::count>;

  /// `now` holds for the sample, and `earlier` for the one `delay` before it.
  Row next(const WaveSample& sample, const Tracked& now, const Tracked& earlier);

 private:
  void follow_guide(float mix, float rate_bpm, Row& row);

  float mix_size_ = 0;
  float plain_size_ = 0;
  float known_ = 0;
  std::size_t samples_ = 0;
  float tracked_cycles_ = 0;
  std::array<std::complex<float>, delay> turns_{};
  std::array<std::complex<float>, 2> smoothed_{};
};

}  // namespace eupnea::rate
