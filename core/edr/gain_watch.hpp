#pragma once

#include <algorithm>
#include <cmath>

namespace eupnea::edr {

/// Undoes a sudden change of the QRS size, as when a device switches its gain. Breathing takes several beats
/// to change it as much.
class GainWatch {
 public:
  /// Takes each beat's size and baseline. After a jump, `restore` brings both to those of the beat before.
  void follow(float size, float baseline) {
    const float change = std::abs(std::log(size / last_size_));
    const float corrected = correction_ * last_size_ / size;
    const float last_baseline = restore(last_baseline_);
    last_size_ = size;
    last_baseline_ = baseline;
    if (!std::isfinite(change)) return;
    if (beats_ >= learning_beats && change > std::max(least_change, usual_changes * usual_)) {
      correction_ = std::clamp(corrected, 1 / widest_correction, widest_correction);
      shift_ = last_baseline - correction_ * baseline;
    }
    beats_ = std::min(beats_ + 1, memory);
    usual_ += (std::min(change, least_change) - usual_) / beats_;
  }

  /// A level of the lead, at its first gain.
  [[nodiscard]] float restore(float level) const { return correction_ * level + shift_; }
  /// The factor that does the same for a difference of levels.
  [[nodiscard]] float correction() const { return correction_; }

 private:
  static constexpr float least_change = 0.3F;  // As a logarithm ...
  static constexpr float usual_changes = 7;    // ... and times the usual change from beat to beat.
  static constexpr float learning_beats = 8;
  static constexpr float memory = 30;
  static constexpr float widest_correction = 1000;

  float last_size_ = NAN;
  float last_baseline_ = 0;
  float usual_ = 0;
  float beats_ = 0;
  float correction_ = 1;
  float shift_ = 0;
};

}  // namespace eupnea::edr
