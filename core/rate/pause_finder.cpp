#include "rate/pause_finder.hpp"

#include <algorithm>
#include <cmath>

namespace eupnea::rate {
namespace {

constexpr double shortest_pause_s = 10;

}  // namespace

void PauseFinder::add(float value, float usual_depth, const IsGood& is_good, std::vector<Pause>& out) {
  const double now_s = static_cast<double>(samples_++) / waveform_hz;
  if (std::isnan(value))
    recent_.clear();
  else
    recent_.push_back(value);
  if (static_cast<double>(recent_.size()) <= shortest_pause_s * waveform_hz) return finish(out);
  const auto [low, high] = std::minmax_element(recent_.begin(), recent_.end());
  const bool still =
      *high - *low < 0.3F * (open_ ? depth_ : usual_depth) && is_good(now_s - shortest_pause_s, now_s);
  recent_.pop_front();
  if (!still) return finish(out);
  if (open_) {
    open_->end_s = now_s;
  } else if (now_s - shortest_pause_s - breathing_s_ < 10) {
    open_ = {now_s - shortest_pause_s, now_s};
    depth_ = usual_depth;
  }
}

void PauseFinder::saw_breathing(double until_s, double) { breathing_s_ = until_s; }

void PauseFinder::finish(std::vector<Pause>& out) {
  if (!open_) return;
  out.push_back(*open_);
  closed_ = open_;
  open_.reset();
}

bool PauseFinder::overlaps(double start_s, double end_s) const {
  const auto holds = [=](const std::optional<Pause>& pause) {
    return pause && pause->start_s < end_s && pause->end_s > start_s;
  };
  return holds(open_) || holds(closed_);
}

}  // namespace eupnea::rate
