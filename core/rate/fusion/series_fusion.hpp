#pragma once

#include <span>
#include <string>
#include <vector>

#include "rate/fusion/fused_wave.hpp"
#include "rate/fusion/rate_tracker.hpp"
#include "rate/fusion/watcher.hpp"
#include "rate/fusion/wave_spectrum.hpp"

namespace eupnea::rate {

/// The rate stage of `fusion`: each normal beat's swings in; the waveform and every window's estimate out.
/// An estimate is out once the beats are known to 5 s past its window.
class SeriesFusion {
 public:
  static constexpr double window_s = 32;
  static constexpr double step_s = 5;
  static constexpr double shortest_s = 20;
  /// Twelve frames span a window, less the half breath at each end that a count of whole breaths leaves out.
  static constexpr double first_centre_s = 2;

  struct Setup {
    const TrackerModel* tracker;
    const UprightModel* upright;
    const VerdictModel* verdict;
    std::vector<std::string> leads;
    double inspect_at_s = missing;
    Watcher watcher{};
    bool intervals_only = false;
  };

  explicit SeriesFusion(Setup setup);

  /// Takes a normal beat, as each lead shows it.
  void add(double time_s, std::span<const edr::LeadBeat> leads) { log_.add(time_s, leads); }
  /// No later beat lies before `settled_s`, which at the last call is the recording's length.
  /// Returns the new samples of the fused waveform, which are valid until the next call.
  std::span<const WaveSample> advance(double settled_s, const Pulse& pulse, bool last, Output& out);

 private:
  [[nodiscard]] double next_centre_s() const;
  void add_frame(const Pulse& pulse);
  void close_window(double start_s, double end_s, Output& out);
  void make_wave(double start_s, double end_s, Output& out);
  void estimate(Estimate& result);
  [[nodiscard]] Figure draw_series(double start_s, double end_s) const;

  Setup setup_;
  BeatLog log_;
  ClueFinder finder_;
  RateTracker tracker_;
  FusedWave wave_;
  WaveSpectrum spectrum_;
  std::int64_t frames_ = 0;
  std::int64_t windows_ = 0;
  std::vector<WaveSample> samples_;
  Inhalation said_ = Inhalation::unsaid;
  double inspected_start_s_;
};

}  // namespace eupnea::rate
