#pragma once

#include <array>

#include "ecg/beat_reader.hpp"
#include "ecg/heartbeat.hpp"
#include "edr/beat_values.hpp"
#include "edr/gain_watch.hpp"
#include "edr/rounding_filter.hpp"

namespace eupnea::edr {

/// Measures the normal beats of one lead. Every value but the muscle noise is linear in the samples, so noise
/// stays plain noise, and a weighted sum of the values can cancel it.
class LeadValues {
 public:
  /// All values but the interval, at the lead's first gain. Those that a gap or a cut may have spoiled are
  /// NaN.
  BeatValues measure(ecg::BeatReader& reader, const ecg::History& history, std::size_t lead,
                     const ecg::Heartbeat& beat, const BeatTiming& timing);
  [[nodiscard]] CycleLevels levels(ecg::BeatReader& reader, const ecg::History& history, std::size_t lead,
                                   double time_s, const BeatTiming& timing) const;
  /// About the height of the usual QRS.
  [[nodiscard]] float qrs_height() const { return qrs_height_; }
  /// See LeadBeat::polarity.
  [[nodiscard]] float polarity() const { return polarity_; }

  /// The lead has just changed its scale, so earlier values no longer compare.
  [[nodiscard]] bool restarted() const { return beats_ == 1; }

 private:
  static constexpr std::size_t slope_count = 16;

  using Slopes = std::array<float, slope_count>;

  static Slopes slopes_of(std::span<const float> qrs);
  void learn(const Slopes& slopes, float t_wave);

  Slopes usual_slopes_{};
  float usual_t_wave_ = 0;
  float qrs_height_ = 1;
  float polarity_ = 0;
  GainWatch gain_;
  RoundingFilter rounding_;
  int misfits_ = 0;
  float beats_ = 0;
};

}  // namespace eupnea::edr
