#pragma once

#include <array>
#include <span>
#include <vector>

#include "dsp/simd.hpp"
#include "eupnea/output.hpp"

namespace eupnea::ecg {

/// Makes one lead safe to filter, a step at a time, and says what was wrong with it. It takes off the
/// offset and bridges missing samples, so that a gap leaves no edge behind. No delay.
class Conditioner {
 public:
  /// A run of missing samples. It may have begun before the step, and `end` counts from the step's start.
  struct Gap {
    std::size_t end;
    std::size_t count;
  };

  explicit Conditioner(double sample_rate_hz) : sample_rate_hz_(sample_rate_hz) {}

  /// Writes finite values to `out`, and returns `none`, `gap`, `flat` or `clipped`. A gap of up to 0.12 s
  /// is no fault.
  Reason condition(std::span<const float> in, std::span<float> out);
  /// Those of the last step, short or long, that can spoil a wave.
  [[nodiscard]] std::span<const Gap> gaps() const { return gaps_; }

 private:
  using Range = dsp::Range;
  static constexpr std::size_t recent_steps = 8;

  void forget_wild_offset(std::span<const float> in);
  bool bridge(std::span<const float> in, std::span<float> out);
  Reason judge(std::span<const float> values, Range range);
  [[nodiscard]] bool hits_rail(std::span<const float> values, float rail, float swing) const;

  double sample_rate_hz_;
  std::vector<Gap> gaps_;
  float offset_ = 0;
  float last_ = 0;
  bool started_ = false;
  std::size_t missing_run_ = 0;
  std::size_t dwarfed_steps_ = 0;
  double constant_s_ = 0;
  bool stuck_on_rail_ = false;
  std::array<float, recent_steps> lows_{}, highs_{};
  std::size_t steps_ = 0;
};

}  // namespace eupnea::ecg
