#pragma once

#include <complex>
#include <span>
#include <string>
#include <vector>

#include "dsp/named_inputs.hpp"
#include "rate/fusion/clue_finder.hpp"
#include "rate/fusion/evidence.hpp"

// clang-format off

/// What says which way the lungs fill. Each changes its sign with the waveform, and none with the ECG.
#define EUPNEA_LEANINGS(X) \
  X(slowing, "correlation with the beat interval: the heart speeds up as the lungs fill") \
  X(early_slowing, "the same for the waveform's slope") \
  X(deep_slowing, "the first, weighted by the size of the intervals' swing") \
  X(size, "correlation with the QRS size") \
  X(inferior_size, "the same in II, III and aVF, toward which the heart turns as the diaphragm falls") \
  X(inferior_area, "with the QRS area in those leads") \
  X(width, "with its width") \
  X(area, "with its area, on the side where most of that lies") \
  X(upstroke, "with the slopes before its peak, less those after it, on that side") \
  X(t_wave, "with the T wave's size") \
  X(muscle, "with the muscle noise") \
  X(skew, "the waveform's skewness: the lungs rest empty") \
  X(slope_skew, "its slope's skewness: they fill faster than they empty")

// clang-format on

namespace eupnea::rate {

namespace leaning {
enum : std::size_t { EUPNEA_LEANINGS(EUPNEA_NAME) count };
}  // namespace leaning
using Leanings = std::array<float, leaning::count>;

/// How every series has gone with the fused waveform over the last minutes. A mix has no sign of its own, so
/// this is what keeps one for the whole recording.
class WaveSignature {
 public:
  explicit WaveSignature(std::span<const std::string> leads);

  /// Takes a window of the waveform, at the beats. True if it is upside down against the earlier ones, in
  /// which case it is learned from as if turned over.
  bool learn(const BeatLog& log, BeatLog::Run run, const ClueFinder& finder, std::span<const double> wave);
  /// As if every window so far had been the other way up.
  void turn_over();

  /// Averaged over the recording, with its latest minutes counting most.
  [[nodiscard]] const Leanings& leanings() const { return leanings_; }
  /// The waveform's phase against the beat intervals. Its length nears 1 as they swing deeply and in step.
  [[nodiscard]] std::complex<float> arrhythmia() const;
  /// For the beat at `index` in the log, where the waveform has the value `mix`.
  [[nodiscard]] WaveSample describe(const BeatLog& log, std::size_t index, const ClueFinder& finder,
                                    float mix) const;

 private:
  struct Lead {
    edr::BeatValues correlations{};  ///< In the last window.
    edr::BeatValues variances{};     ///< The same.
    edr::BeatValues usual_correlations{};
    edr::BeatValues usual_variances{};
    bool inferior = false;
    edr::BeatValues scales{};  ///< One over the usual standard deviation.
  };

  static void measure(std::span<const edr::BeatValues> swings, std::span<const double> wave, Lead& lead);
  [[nodiscard]] Leanings window_leanings(const BeatLog& log, BeatLog::Run run, const ClueFinder& finder,
                                         std::span<const double> wave);

  std::vector<Lead> leads_;
  Leanings leanings_{};
  float windows_ = 0;
  std::vector<float> scratch_;
};

}  // namespace eupnea::rate
