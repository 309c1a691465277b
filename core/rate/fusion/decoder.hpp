#pragma once

#include <span>
#include <vector>

#include "eupnea/output.hpp"
#include "rate/fusion/breath_decoder.hpp"
#include "rate/fusion/rate_tracker.hpp"
#include "rate/fusion/verdict.hpp"

namespace eupnea::rate {

/// The second half of `fusion`: evidence in, each window's rate, range and confidence out. It sees nothing
/// but the evidence, so a recorded stream of that gives the same estimates again.
class Decoder {
 public:
  struct Models {
    const TrackerModel& tracker;
    const BreathModel& breaths;
    const VerdictModel& verdict;
  };

  Decoder(const Models& models, bool intervals_only, Watcher watcher = {});

  /// Takes the next frame, or null for an empty one. Returns the belief in each rate, for the first half.
  const PerRate& add(const Clues* frame);
  /// Takes the samples that came since the last window, and estimates the one whose frames are all in.
  Estimate close(double start_s, double end_s, std::span<const WaveSample> samples);
  /// Takes the samples after the last window, which serve only the watcher.
  void finish(std::span<const WaveSample> samples);

 private:
  void decode(std::span<const WaveSample> samples, std::int64_t first, BreathDecoder& decoder);
  [[nodiscard]] Tracked tracked_at(std::int64_t sample) const;
  [[nodiscard]] BreathCount count(double start_s, double end_s);

  const VerdictModel& verdict_;
  bool intervals_only_;
  Watcher watcher_;
  RateTracker tracker_;
  Path path_;
  BreathDecoder breaths_;
  std::vector<Moment> moments_;
  std::int64_t first_moment_ = -std::int64_t{BreathDecoder::delay};  // As a sample.
  std::int64_t samples_ = 0;
};

}  // namespace eupnea::rate
