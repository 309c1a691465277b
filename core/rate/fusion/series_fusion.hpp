#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "rate/fusion/fused_wave.hpp"
#include "rate/fusion/rate_tracker.hpp"
#include "rate/fusion/wave_spectrum.hpp"

namespace eupnea::rate {

/// The rate stage of `fusion`: each normal beat's swings in; the waveform and every window's estimate out.
/// An estimate is out once the beats are known to 5 s past its window.
class SeriesFusion {
 public:
  static constexpr double window_s = 32;
  static constexpr double step_s = 5;
  static constexpr double shortest_s = 20;

  struct Setup {
    const Model* model;
    std::vector<std::string> leads;
    double inspect_at_s = missing;
    /// The fitting script sees the model's inputs through these. An empty frame has null clues.
    std::function<void(const Clues*)> on_frame{};
    std::function<void(const Signs*)> on_window{};
  };

  explicit SeriesFusion(Setup setup);

  /// Takes a normal beat: the swings of each lead, with NaN where there is none.
  void add(double time_s, std::span<const edr::BeatValues> swings) { log_.add(time_s, swings); }
  /// No later beat lies before `settled_s`, which at the last call is the recording's length.
  /// `interval_s` is the usual beat interval.
  void advance(double settled_s, double interval_s, bool last, Output& out);

 private:
  [[nodiscard]] double next_centre_s() const;
  void add_frame(double interval_s);
  void close_window(double start_s, double end_s, Output& out);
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
  double inspected_start_s_;
};

}  // namespace eupnea::rate
