#include "events/night/periodic_finder.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "dsp/stats.hpp"
#include "events/night/minute_describer.hpp"

namespace eupnea::night {
namespace {

constexpr std::size_t window_minutes = 6;
constexpr std::size_t step_minutes = 2;
constexpr std::size_t fewest_minutes = 3;
constexpr double edge_s = 60;  // A window vouches for all but this much at each end.
constexpr float least_known = 0.75F;

constexpr double shortest_cycle_s = 30;
constexpr double longest_cycle_s = 120;
constexpr double cycle_tolerance = 0.05;
// The search starts lower, so that very slow breathing is not taken for twice its period.
constexpr std::size_t first_lag_s = 14;
constexpr std::size_t lag_count = 133;  // A little over a third of the window.
constexpr std::size_t breath_s = 7;
constexpr std::size_t trend_s = 121;
constexpr double widest_swing = 2.5;  // In median swings, so that a sigh or a movement counts little.

// A long cycle fits a window less often, so chance makes it look more regular.
constexpr double least_regularity = 0.42;
constexpr double regularity_per_s = 0.0012;
constexpr double ongoing_allowance = 0.1;
constexpr double interval_strictness = 0.05;  // Sinus arrhythmia shows less of a breath than the QRS does.
constexpr double least_support = 0.2;         // The regularity of a second signal at the first one's cycle.

// The least swing of each signal: of the logarithm of a depth, or as a share of the QRS size or the interval.
constexpr double least_depth_swing = 0.25;
constexpr double least_level_swing = 0.03;
constexpr double size_floor = 0.002;
constexpr double interval_floor = 0.004;

/// A gap holds no breaths, so gaps that recur would pass for the waning. They get the mean of the rest.
Series without_gaps(Series series, Minutes minutes) {
  std::vector<bool> spoiled(series.size());
  for (std::size_t at = 0; at < series.size(); ++at) {
    if (!minutes[at / minute_s].unseen[at % minute_s]) continue;
    for (std::size_t near = at - std::min(at, breath_s); near < std::min(series.size(), at + breath_s + 1);
         ++near)
      spoiled[near] = true;
  }
  double sum = 0;
  for (std::size_t at = 0; at < series.size(); ++at) sum += spoiled[at] ? 0 : series[at];
  const double mean =
      sum / std::max(1.0, static_cast<double>(std::count(spoiled.begin(), spoiled.end(), false)));
  for (std::size_t at = 0; at < series.size(); ++at) series[at] = spoiled[at] ? mean : series[at];
  return series;
}

/// The autocorrelation of a signal's slow part; none if that swings less than `least_size`.
Series repeats_of(std::span<const Series> series, double least_size) {
  std::vector<Series> swings;
  for (const Series& one : series) swings.push_back(between(one, breath_s, trend_s));
  const auto is_small = [&] {
    double size = 0;
    for (const Series& swing : swings) size = std::hypot(size, root_mean_square(swing));
    return size < least_size;
  };
  if (is_small()) return {};
  for (Series& swing : swings) {
    const double limit = widest_swing * dsp::median(magnitudes_of(swing));
    for (double& value : swing) value = std::clamp(value, -limit, limit);
  }
  return is_small() ? Series{} : autocorrelation(swings, lag_count);
}

/// Near 1 if a signal reverses after half of this cycle, and repeats after the whole.
double regularity(const Series& lags, std::size_t cycle_s) { return (lags[cycle_s] - lags[cycle_s / 2]) / 2; }

}  // namespace

void PeriodicFinder::add(const MinuteSignals& minute, std::vector<PeriodicBreathing>& out) {
  if (window_.size() == window_minutes) window_.erase(window_.begin());
  window_.push_back(minute);
  sinus_minutes_ = rhythm_fault(window_, window_.size() - 1) == MinuteReason::none ? sinus_minutes_ + 1 : 0;
  end_s_ += minute_s;
  if (++unjudged_ >= step_minutes && window_.size() == window_minutes) judge_window(out);
}

void PeriodicFinder::finish(double duration_s, std::vector<PeriodicBreathing>& out) {
  if (window_.size() >= fewest_minutes && unjudged_ > 0) judge_window(out);
  if (ongoing_) open_end_s_ = duration_s;
  close(out);
}

void PeriodicFinder::close(std::vector<PeriodicBreathing>& out) {
  if (windows_by_cycle_.empty()) return;
  // The median, as a window that holds only the first cycles can take two for one.
  std::partial_sum(windows_by_cycle_.begin(), windows_by_cycle_.end(), windows_by_cycle_.begin());
  const auto median =
      std::lower_bound(windows_by_cycle_.begin(), windows_by_cycle_.end(), windows_by_cycle_.back() / 2);
  const auto cycle_s = static_cast<double>(median - windows_by_cycle_.begin());
  out.push_back({open_start_s_, open_end_s_, std::clamp(cycle_s, shortest_cycle_s, longest_cycle_s)});
  windows_by_cycle_.clear();
}

void PeriodicFinder::judge_window(std::vector<PeriodicBreathing>& out) {
  unjudged_ = 0;
  const double window_start_s = end_s_ - static_cast<double>(window_.size() * minute_s);
  const double start_s = window_start_s > 0 ? window_start_s + edge_s : 0;
  if (start_s > open_end_s_) close(out);
  const std::size_t cycle_s = find_cycle_s();
  ongoing_ = cycle_s > 0;
  if (!ongoing_) return;
  if (windows_by_cycle_.empty()) {
    open_start_s_ = start_s;
    windows_by_cycle_.assign(lag_count, 0);
  }
  open_end_s_ = end_s_ - edge_s;
  ++windows_by_cycle_[cycle_s];
}

std::size_t PeriodicFinder::find_cycle_s() const {
  if (mean_of(window_, &MinuteSignals::sized) < least_known) return 0;
  const bool sinus =
      sinus_minutes_ >= window_.size() && mean_of(window_, &MinuteSignals::known) >= least_known;
  const Series intervals = intervals_of(window_);
  const auto supports = [](const Series& series, std::size_t cycle_s) {
    return cycle_s > 0 && regularity(repeats_of({&series, 1}, 0), cycle_s) >= least_support;
  };
  if (const std::vector<Series> sizes = sizes_of(window_); !sizes.empty()) {
    const Series depth = without_gaps(depth_of(sizes, size_floor), window_);
    if (const std::size_t cycle_s = cycle_of({&depth, 1}, least_depth_swing, 0)) return cycle_s;
    const std::size_t cycle_s = sinus ? cycle_of(sizes, least_level_swing, 0) : 0;
    if (supports(depth, cycle_s) && supports(intervals, cycle_s)) return cycle_s;
  }
  if (!sinus) return 0;
  const Series depth = without_gaps(depth_of({&intervals, 1}, interval_floor), window_);
  if (const std::size_t cycle_s = cycle_of({&depth, 1}, least_depth_swing, interval_strictness))
    return cycle_s;
  const std::size_t cycle_s = cycle_of({&intervals, 1}, least_level_swing, interval_strictness);
  return supports(depth, cycle_s) ? cycle_s : 0;
}

std::size_t PeriodicFinder::cycle_of(std::span<const Series> series, double least_size,
                                     double strictness) const {
  const Series lags = repeats_of(series, least_size);
  if (lags.empty()) return 0;
  const std::size_t last_lag_s = (lag_count - 1) * window_.size() / window_minutes;
  std::size_t best_s = first_lag_s;
  for (std::size_t lag_s = first_lag_s; lag_s <= last_lag_s; ++lag_s) {
    if (regularity(lags, lag_s) > regularity(lags, best_s)) best_s = lag_s;
  }
  const auto cycle_s = static_cast<double>(best_s);
  const double needed =
      least_regularity + regularity_per_s * cycle_s + strictness - (ongoing_ ? ongoing_allowance : 0);
  const bool in_range = cycle_s >= (1 - cycle_tolerance) * shortest_cycle_s &&
                        cycle_s <= (1 + cycle_tolerance) * longest_cycle_s && best_s < last_lag_s;
  return in_range && regularity(lags, best_s) >= needed ? best_s : 0;
}

}  // namespace eupnea::night
