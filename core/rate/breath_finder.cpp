#include "rate/breath_finder.hpp"

#include <cmath>

namespace eupnea::rate {
namespace {

constexpr float least_swing = 0.35F;  // Of the usual depth.
constexpr double deep_from =
    1.6;  // A sigh is twice a tidal breath or more, of which the waveform shows less.
constexpr double forget_after_s = 90;  // So long without a breath: the scale has changed, so learn it anew.

}  // namespace

void BreathFinder::add(float value, std::vector<Breath>& out) {
  const std::int64_t now = samples_++;
  if (static_cast<double>(now - last_breath_at_) > forget_after_s * waveform_hz) {
    depths_ = {};
    largest_swing_ = 0;
    last_breath_at_ = now;
  }
  if (std::isnan(value) || !started_) {
    started_ = !std::isnan(value);
    rising_ = false;
    trough_ = peak_ = value;
    return;
  }
  largest_swing_ = std::max(largest_swing_, std::abs(value - trough_));
  const float usual = usual_depth() > 0 ? usual_depth() : largest_swing_;
  if (!rising_) {
    trough_ = std::min(trough_, value);
    rising_ = value - trough_ > least_swing * usual;
    peak_ = trough_;
  }
  if (!rising_) return;
  if (value > peak_) {
    peak_ = value;
    peak_at_ = now;
  } else if (peak_ - value > least_swing * usual) {
    const double depth = (peak_ - trough_) / usual;
    out.push_back({static_cast<double>(peak_at_) / waveform_hz, depth, depth >= deep_from});
    depths_.add(peak_ - trough_);
    last_breath_at_ = now;
    rising_ = false;
    trough_ = value;
  }
}

}  // namespace eupnea::rate
