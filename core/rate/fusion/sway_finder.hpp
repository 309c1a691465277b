#pragma once

#include <span>

#include "edr/beat_values.hpp"
#include "rate/fusion/evidence.hpp"
#include "rate/fusion/frame_spectra.hpp"

namespace eupnea::rate {

/// The spectrum of an ECG less its beats, up to 2.5 times the heart rate, laid out by the rate at which the
/// beats would show each part of it. Steps at 160/min under a heart at 170 show in every series at 10/min, as
/// if they were breaths. But here they lie on one side of the heart rate only, where breathing, which
/// modulates the beats, lies on both sides and at its own rate.
class SwayFinder {
 public:
  /// Fills in the `sway` clues and the `shaking` conditions. `transform` is placed on the same beats.
  void find(FrameTransform& transform, std::span<const edr::CycleLevels> levels, double interval_s,
            float qrs_height, Clues& out);
  /// The two strongest lines of the last frame that are no sidebands of breathing; NaN for none.
  [[nodiscard]] std::array<double, 2> lines_bpm(double heart_bpm) const;

 private:
  static constexpr int sides = 2;  // Multiples of the heart rate, either way.
  using Bands = std::array<PerRate, 2 * sides + 1>;

  void find_powers(const LevelSpectra& spectra, float scale);
  [[nodiscard]] PerRate overtones(float heart_bpm) const;

  Bands bands_{};  // Log powers over the usual one, from the lowest band up.
  PhaseTurn step_;
};

}  // namespace eupnea::rate
