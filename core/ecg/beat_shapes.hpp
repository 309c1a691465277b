#pragma once

#include <array>
#include <span>
#include <vector>

#include "dsp/recent.hpp"
#include "ecg/beat_reader.hpp"
#include "ecg/heartbeat.hpp"

namespace eupnea::ecg {

/// Keeps a template for each kind of beat, aligns every new beat to the one it matches, and knows which
/// kind is the usual one. A new kind takes over within some twenty beats, as after a change of posture.
class BeatShapes {
 public:
  static constexpr std::size_t kinds = 6;

  BeatShapes(std::size_t leads, double sample_rate_hz);

  /// Refines the beat's time and fills in its kind and likeness. `weights` apply to squared values.
  void classify(const History& history, std::span<const float> weights, Heartbeat& beat);
  /// Counts the beat for its kind, and says whether that is the usual one.
  bool vote(const Heartbeat& beat);

 private:
  static constexpr std::size_t length = 20;  // 160 ms
  static constexpr std::size_t slack = 6;    // Shifts of up to 48 ms either way.
  using Shape = std::array<float, length>;
  using Stretch = std::array<float, length + 2 * slack>;

  struct Kind {
    std::vector<Shape> shapes;
    float beats = 0;
    float votes = 0;
  };
  struct Match {
    float likeness = -1;
    float size = 0;
    double shift = 0;
  };

  [[nodiscard]] Match match(const Kind& kind, std::span<const float> weights) const;
  [[nodiscard]] double main_peak_shift(std::span<const float> weights) const;
  void learn(const History& history, std::span<const float> weights, Kind& kind, Heartbeat& beat);

  BeatReader reader_;
  std::vector<Stretch> stretches_;
  std::vector<Shape> aligned_;
  std::array<Kind, kinds> kinds_;
  std::size_t usual_ = 0;
  dsp::Recent<15> mismatches_;
};

}  // namespace eupnea::ecg
