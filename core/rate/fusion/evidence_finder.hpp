#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "rate/fusion/fused_wave.hpp"
#include "rate/fusion/watcher.hpp"
#include "rate/fusion/wave_spectrum.hpp"

namespace eupnea::rate {

struct UprightModel {
  static constexpr std::string_view inputs = EUPNEA_LEANINGS(EUPNEA_QUOTED);

  Leanings gains;  ///< They give the log odds of inhalation being up.
};

/// The first half of `fusion`: each normal beat's swings in, frames and samples of evidence out. All that it
/// knows of the second half is the belief that `learn` is given.
class EvidenceFinder {
 public:
  EvidenceFinder(const UprightModel& upright, const std::vector<std::string>& leads, bool intervals_only,
                 Watcher watcher = {});

  /// Takes a normal beat, as each lead shows it.
  void add(double time_s, std::span<const edr::LeadBeat> leads) { log_.add(time_s, leads); }
  /// Takes each frame in turn, once its beats are in. Null if they are too few. Valid until the next call.
  const Clues* frame(double centre_s, const Pulse& pulse) { return finder_.find(log_, centre_s, pulse); }
  /// Learns the mixes from the frame just found, given the belief in each rate.
  void learn(const PerRate& belief) { finder_.learn(belief); }
  /// Appends the samples that are final once a window's frames are in, and says if the waveform is upright.
  void close(double start_s, double end_s, std::vector<WaveSample>& samples, Output& out);
  /// The same for the rest of the recording, from its last window's start.
  void finish(double start_s, double end_s, std::vector<WaveSample>& samples, Output& out);

  /// Of the window just closed.
  Spectrum spectrum(double start_s, double end_s);
  [[nodiscard]] Figure draw_series(double start_s, double end_s) const;

 private:
  void make_wave(double start_s, double end_s, Output& out);

  const UprightModel& upright_;
  std::vector<std::string> leads_;
  bool intervals_only_;
  Watcher watcher_;
  BeatLog log_;
  ClueFinder finder_;
  FusedWave wave_;
  WaveSpectrum spectrum_;
  Inhalation said_ = Inhalation::unsaid;
};

}  // namespace eupnea::rate
