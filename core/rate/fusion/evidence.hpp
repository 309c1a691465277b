#pragma once

#include <array>
#include <cmath>
#include <cstddef>

#include "dsp/named_inputs.hpp"
#include "rate/fusion/rate_grid.hpp"

// The evidence that passes from the first half of `fusion` to the second, by name: a frame every 2.5 s, and a
// sample four times a second. A "power" is a logarithm, on a scale where white noise has a mean power of 1.

// clang-format off

/// What one frame says about each rate.
#define EUPNEA_CLUES(X) \
  X(best_mix, "power of the learned mix of series") \
  X(second_mix, "power of the next best mix") \
  X(qrs_mean, "mean power of the QRS series") \
  X(qrs_top, "power of the strongest QRS series") \
  X(size, "power of the QRS size") \
  X(interval, "power of the beat interval") \
  X(baseline, "power of the baseline") \
  X(t_wave, "power of the T wave") \
  X(muscle, "power of the muscle noise's loudness") \
  X(baseline_agreement, "how well the two baselines' delay fits this rate and not its mirror image") \
  X(t_wave_agreement, "the same for the delay from QRS to T wave") \
  X(t_wave_in_step, "and for no delay at all, which fits a rate and its mirror image alike") \
  X(size_with_interval, "how firmly the two have kept in phase over the last minute") \
  X(size_with_baseline, "the same for these two") \
  X(interval_with_baseline, "and for these") \
  X(long_mix, "power of the best mix over the last few cycles of this rate, however slow") \
  X(mix_at_double, "power of the best mix at twice this rate") \
  X(mix_at_half, "and at half of it") \
  X(qrs_at_double, "mean power of the QRS series at twice this rate") \
  X(qrs_at_half, "and at half of it") \
  X(mix_at_third, "power of the best mix at a third of it: short, sharp breaths have strong overtones") \
  X(lasting_mix, "power of the best mix over the last minute") \
  X(lasting_qrs, "the same for the strongest QRS series") \
  X(lasting_interval, "the same for the beat interval") \
  X(lasting_baseline, "the same for the baseline") \
  X(interval_level, "the beat interval's power on a fixed scale, where a slow drift does not drown it") \
  X(interval_around, "its mean over the rates nearby") \
  X(sway, "power of the whole ECG, less its beats, at this rate") \
  X(sway_under_heart, "the same at the heart rate less this rate, which the beats would fold onto it") \
  X(sway_over_heart, "the same at the heart rate plus this rate") \
  X(sway_under_double, "the same at twice the heart rate less this rate") \
  X(sway_over_double, "the same at twice the heart rate plus this rate") \
  X(sway_overtones, "the same at two and three times this rate, where a stride has its steps") \
  X(place, "the rate's place on the grid, 0 to 1") \
  X(per_beat, "breaths per usable beat at this rate")

/// What one frame says about all rates.
#define EUPNEA_CONDITIONS(X) \
  X(heart_rate, "log of the usable beats per second") \
  X(kept_share, "share of the beats that are usable") \
  X(mix_peak, "the best mix's greatest power") \
  X(merit, "power of the best mix at the tracked rate over the last half minute") \
  X(experience, "how much of the first minute has passed") \
  X(size_swing, "log of the QRS size's variance, in QRS heights") \
  X(interval_swing, "log of the beat interval's variance, in beat intervals") \
  X(baseline_swing, "log of the baseline's variance, in QRS heights") \
  X(shaking, "log of the ECG's mean power about the heart rate and its double, less its beats") \
  X(shaking_rhythm, "how much of that power lies in lines, as steps give") \
  X(spike_share, "share of the recent beats near a bridged spike")

/// What the series show of one moment. The views are on one scale, where the breathing has a root mean square
/// near 1.
#define EUPNEA_VIEWS(X) \
  X(mix, "the leads' best mixes: the least noise, but of no particular phase") \
  X(shape, "what the QRS alone says: noisier, but in phase with the lungs") \
  X(interval, "what the beat interval alone says") \
  X(slow_waves, "the same for the T and P waves") \
  X(baseline, "for the baseline") \
  X(muscle, "and for the muscle noise") \
  X(plain, "every series by its correlation with the mix, with no cancelling of noise") \
  X(energy, "the series' mean square, each against its own usual one") \
  X(rest, "the same for what the mix does not explain") \
  X(in_step, "the mix times the cosine of its phase against the sinus arrhythmia, as far as that is deep") \
  X(across, "the same with the sine. Neither changes when the mix is turned over") \
  X(beat_rate, "one over the seconds between the usable beats on either side") \
  X(beat_place, "the way from one of those to the other, -1 to 1")

// clang-format on

namespace eupnea::rate {

/// When the frames and the windows lie.
struct Clock {
  static constexpr double window_s = 32;
  static constexpr double step_s = 5;
  static constexpr double shortest_s = 20;  ///< Of a recording's only window.
  static constexpr double frame_step_s = 2.5;
  /// Twelve frames span a window, less the half breath at each end that a count of whole breaths leaves out.
  static constexpr double first_centre_s = 2;
};

namespace clue {
enum : std::size_t { EUPNEA_CLUES(EUPNEA_NAME) count };
}
namespace condition {
enum : std::size_t { EUPNEA_CONDITIONS(EUPNEA_NAME) count };
}
struct Clues {
  std::array<PerRate, clue::count> rates;
  std::array<float, condition::count> conditions;
};

/// All NaN where there are no beats.
struct WaveSample {
#define EUPNEA_MEMBER(name, meaning) float name = NAN;
  EUPNEA_VIEWS(EUPNEA_MEMBER)
#undef EUPNEA_MEMBER
};

}  // namespace eupnea::rate
