#include "ecg/clock_rounding.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace eupnea::ecg {
namespace {

constexpr std::size_t fewest_intervals = 10;
constexpr std::size_t kept_intervals = 32;
constexpr std::size_t longest_run = 64;
constexpr int most_strays = 3;  // After more, the pulse has changed.

// In samples. A beat aligns partly on its own QRS, so a step can be well under one.
constexpr double least_step = 0.4;
constexpr double widest_span = 2.4;
// The intervals' scatter about their levels, as a share of a step. Sinus arrhythmia gives 0.24 or more.
constexpr double sure_scatter = 0.09;
constexpr double ongoing_scatter = 0.18;

}  // namespace

float ClockRounding::follow(double time_s) {
  const double time = time_s * sample_rate_hz_;
  if (!run_.empty()) {
    const double interval = time - run_.back();
    const bool stray = !intervals_.empty() && std::abs(interval - intervals_.back()) > widest_span;
    strays_ = stray ? strays_ + 1 : 0;
    if (stray) run_.clear();
    if (stray && (!rounded_ || strays_ > most_strays)) intervals_.clear();
    if (!stray) intervals_.push_back(interval);
  }
  run_.push_back(time);
  if (run_.size() > longest_run) run_.pop_front();
  if (intervals_.size() > kept_intervals) intervals_.pop_front();
  rounded_ = intervals_.size() >= fewest_intervals && takes_steps();
  return rounded_ ? static_cast<float>(last_residual()) : NAN;
}

bool ClockRounding::takes_steps() const {
  const auto [shortest, longest] = std::minmax_element(intervals_.begin(), intervals_.end());
  const double span = *longest - *shortest;
  if (span < least_step || span > widest_span) return false;
  const double step = span / std::max(1.0, std::round(span));
  struct Level {
    double count, sum, squares;
  };
  std::array<Level, 3> levels{};
  for (const double interval : intervals_) {
    const double place = (interval - *shortest) / step;
    Level& level = levels[static_cast<std::size_t>(std::lround(place))];
    level = {level.count + 1, level.sum + place, level.squares + place * place};
  }
  double squares = 0;
  for (const Level& level : levels)
    squares += level.squares - level.sum * level.sum / std::max(level.count, 1.0);
  const double limit = rounded_ ? ongoing_scatter : sure_scatter;
  return squares < limit * limit * static_cast<double>(intervals_.size() - levels.size());
}

/// From the least-squares line through the run.
double ClockRounding::last_residual() const {
  const auto count = static_cast<double>(run_.size());
  double fitted = 0;
  double place = 0;
  for (const double time : run_) fitted += (time - run_.back()) * (6 * place++ - 2 * count + 4);
  return -fitted / (count * (count + 1));
}

}  // namespace eupnea::ecg
