#pragma once

#include <span>

#include "rate/fusion/tracker_model.hpp"

namespace eupnea::rate {

/// The likeliest rate in each frame of a window, given all of them.
struct Path {
  static constexpr std::size_t most_frames = 12;
  static constexpr std::size_t near_bins = 2;

  struct Point {
    float bin;
    float bpm;
    float doubt;  ///< The belief that lies beyond `near_bins`; never quite 0.
    float log_doubt;
  };

  std::array<Point, most_frames> points{};
  std::size_t frames = 0;
  std::size_t empty = 0;  ///< How many of them had too few beats.
};

/// Follows the momentary rate from frame to frame, as a hidden Markov model.
class RateTracker {
 public:
  static constexpr std::size_t kept_frames = Path::most_frames;

  struct alignas(dsp::Float4) Frame {
    PerRate likelihood;  ///< Scaled to a maximum of 1.
    PerRate belief;      ///< Given the frames up to this one.
    PerRate hindsight;   ///< Given all frames so far; set by `look_back`.
    Clues clues;
    bool empty;
  };

  explicit RateTracker(const TrackerModel& model);

  /// Takes the next frame's clues, or null for an empty frame, and returns the belief in each rate.
  const PerRate& add(const Clues* clues);
  /// Brings the hindsight of the kept frames up to date.
  Path look_back();

  /// How many frames it has taken.
  [[nodiscard]] std::size_t count() const { return count_; }
  /// How many of them it keeps.
  [[nodiscard]] std::size_t size() const { return std::min(count_, kept_frames); }
  /// The oldest kept frame is the first.
  [[nodiscard]] const Frame& frame(std::size_t index) const {
    return frames_[(count_ - size() + index) % kept_frames];
  }
  /// The mean belief over the two minutes before the kept frames. It adds up to less than 1 at first.
  [[nodiscard]] const PerRate& habit() const { return habit_; }

 private:
  const TrackerModel& model_;
  alignas(dsp::Float4) std::array<PerRate, RateGrid::bins> forward_, backward_;
  std::array<Frame, kept_frames> frames_{};
  PerRate habit_{};
  std::size_t count_ = 0;
};

/// The place, in bins, under which a share of a belief lies.
float quantile_bin(const PerRate& belief, float share);
std::size_t nearest_bin(float bin);
/// The belief in the bins further than `reach` from one.
float share_beyond(const PerRate& belief, std::size_t bin, std::size_t reach);

}  // namespace eupnea::rate
