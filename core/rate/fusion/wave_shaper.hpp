#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "rate/fusion/evidence.hpp"
#include "rate/fusion/watcher.hpp"

namespace eupnea::rate {

/// Turns the fused samples into the waveform that a belt would give. The series were high-passed, and lead or
/// lag the lungs, so a short filter over them, fitted to belts, puts the phase right and takes off noise. It
/// is linear, and so cannot invent a breath. It delays by 1.5 s.
class WaveShaper {
 public:
  static constexpr std::size_t ahead = 6;
  static constexpr std::size_t span = 20;
  /// The mix at every sample, three other views at every second one near the present, and two sums over the
  /// past. These change their sign with the mix ...
  static constexpr std::size_t signed_taps = span + 3 * 6 + 2;
  /// ... which its two parts, at every second sample, do not.
  static constexpr std::size_t taps = signed_taps + span;

  struct Model {
    static constexpr std::string_view inputs = "mix shape interval plain mix_sum shape_sum in_step across ";

    /// A filter for each pace of breathing. Between those paces they are blended.
    std::array<float, taps> slow, ordinary, fast;
  };

  WaveShaper(const Model& model, Watcher watcher) : model_(model), watcher_(watcher) {
    recent_.fill(unknown);
  }

  void add(const WaveSample& sample, double rate_bpm, std::vector<float>& out);
  /// Gives out what is held back.
  void finish(std::vector<float>& out);

 private:
  static constexpr WaveSample unknown{0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0};

  const Model& model_;
  Watcher watcher_;
  std::array<WaveSample, span> recent_;  // The newest last.
  std::uint32_t known_ = 0;              // Bit i: the sample i before the newest is known.
  std::array<float, 2> sums_{};          // Of the mix and the shape before the span, fading.
  std::int64_t samples_ = 0;
  float pace_ = 0;  // From -1 for slow breathing to 1 for fast.
  float wanted_pace_ = 0;
  double rate_bpm_ = NAN;
};

}  // namespace eupnea::rate
