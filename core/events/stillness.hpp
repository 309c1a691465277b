#pragma once

#include <array>
#include <cstdint>

#include "dsp/named_inputs.hpp"
#include "dsp/recent.hpp"
#include "eupnea/output.hpp"
#include "rate/fusion/evidence.hpp"

// clang-format off

/// What says that the last 10 s held no breath. A "quiet" is the log of a variance, less any straight line,
/// over what is usual in this recording's breathing.
#define EUPNEA_STILLS(X) \
  X(quiet, "of the mix") \
  X(plain_quiet, "of all series, each by its correlation with the mix") \
  X(interval_quiet, "of the beat interval alone") \
  X(long_quiet, "of the mix over 20 s") \
  X(earlier_quiet, "of the mix in the 10 s before: a pause sets in at once, where a signal fades") \
  X(drift, "the same for the mix with its high-pass undone and its line left in, as a slow breath shows") \
  X(ends, "the same for the louder of its first and last 2.5 s") \
  X(roughness, "log of the share of its variance that changes from beat to beat, as noise does") \
  X(tone, "share of its variance that the strongest steady rhythm explains") \
  X(long_tone, "the same over 20 s") \
  X(own_quiet, "of the strongest rhythm near the last trusted rate") \
  X(own_plain_quiet, "the same in all series") \
  X(energy, "log of all series' mean square, each against its usual one") \
  X(rest, "log of what the mix does not explain of them, against the usual") \
  X(usual_rest, "log of that usual") \
  X(evenness, "log of how quiet the last minutes' quieter stretches were") \
  X(since_breath, "log of the time since the mix was last of its usual size") \
  X(trust, "the best confidence in a rate of late") \
  X(rate, "log of that rate") \
  X(heart_rate, "log of the heart rate")

// clang-format on

namespace eupnea::events {

namespace still {
enum : std::size_t { EUPNEA_STILLS(EUPNEA_NAME) count };
}  // namespace still
using Stills = std::array<float, still::count>;

/// Describes, every 2 s, how still the last 10 s were against the recording's own breathing and noise.
class Stillness {
 public:
  static constexpr double stretch_s = 10;
  static constexpr double step_s = 2;

  /// True where a step ends.
  bool add(const rate::WaveSample& sample);
  /// Call it at the end of each step. Null where the last 20 s have a gap, and valid until the next call.
  /// While `pausing`, what is usual stays as it was.
  const Stills* describe(bool pausing);
  void note(const Estimate& estimate, double heart_rate_bpm);

 private:
  static constexpr auto stretch = static_cast<std::size_t>(stretch_s * waveform_hz);
  static constexpr auto step = static_cast<std::size_t>(step_s * waveform_hz);
  using Stretch = std::array<float, stretch>;
  using Usual = dsp::Recent<36>;  // One value every other step.

  /// A part of the samples, with the newest last.
  struct Trace {
    Stretch values{};
    Usual usual;
  };

  void describe_mix(const Stretch& level);

  Trace mix_, plain_, interval_, rest_;
  Stretch earlier_mix_{};
  Stretch energy_{};
  std::int64_t samples_ = 0;
  std::int64_t known_run_ = 0;
  std::int64_t last_breath_ = 0;
  float trust_ = 0;
  float rate_bpm_ = 15;
  float heart_rate_bpm_ = 70;
  Stills stills_{};
};

}  // namespace eupnea::events
