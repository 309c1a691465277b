#include "events/night/minute_cutter.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "dsp/stats.hpp"

namespace eupnea::night {
namespace {

constexpr float longest_interval_s = 2.5F;
// An interval hides missed beats if it is far longer than is usual, and near a multiple of the last.
constexpr float usual_rank = 0.3F;
constexpr float least_missed_ratio = 1.6F;
constexpr float multiple_tolerance = 0.15F;
constexpr float most_beats_in_one = 6;
// The median of five follows the sudden slowing after an arousal, but no false beat.
constexpr std::size_t median_reach = 2;
constexpr float outlier_tolerance = 0.2F;
constexpr double longest_bridge_s = 10;
constexpr double known_reach_s = 2.5;
constexpr std::size_t longest_lag = 6;
constexpr std::size_t slow_s = 10;

float median_of(std::vector<double>& values) {
  return values.empty() ? 0 : static_cast<float>(dsp::median_in_place(values));
}

}  // namespace

void MinuteCutter::add(const ecg::Heartbeat& beat, const Sizes& sizes) {
  const auto whole_s = static_cast<float>(beat.time_s - last_s_);
  const int beats = beats_in(whole_s);
  const float length_s = whole_s / static_cast<float>(beats);
  const bool sinus = last_normal_ && beat.normal();
  if (whole_s > 0 && whole_s <= longest_interval_s) recent_s_.add(whole_s);
  if (length_s > 0 && length_s <= longest_interval_s) {
    for (int left = beats - 1; left >= 0; --left)
      intervals_.push_back(
          {beat.time_s - left * double{length_s}, length_s, beat.normal(), sinus, beat.usual_shape, sizes});
    if (sinus) last_sinus_s_ = length_s;
  }
  last_s_ = beat.time_s;
  last_normal_ = beat.normal();
}

int MinuteCutter::beats_in(float length_s) const {
  const float usual_s = recent_s_.quantile(usual_rank);
  if (last_sinus_s_ == 0 || length_s < least_missed_ratio * usual_s) return 1;
  const float last_s = last_sinus_s_ < least_missed_ratio * usual_s ? last_sinus_s_ : usual_s;
  const float beats = std::round(length_s / last_s);
  const bool fits = std::abs(length_s - beats * last_s) < multiple_tolerance * length_s;
  return fits && beats <= most_beats_in_one ? static_cast<int>(beats) : 1;
}

void MinuteCutter::drop(double start_s, double end_s) {
  std::erase_if(intervals_, [=](const Interval& one) { return one.end_s >= start_s && one.end_s < end_s; });
}

template <class Store>
std::bitset<minute_s> MinuteCutter::Track::resample(double start_s, Store store) {
  if (held.length_s == 0) {
    if (points.empty()) return {};
    held = points.front();
  }
  std::bitset<minute_s> known;
  auto next = points.begin();
  for (std::size_t second = 0; second < minute_s; ++second) {
    const double time_s = start_s + static_cast<double>(second) + 0.5;
    for (; next != points.end() && next->end_s <= time_s; ++next) held = *next;
    const bool bridged = next != points.end() && next->end_s - held.end_s <= longest_bridge_s;
    const Interval& to = bridged ? *next : held;
    const double span_s = to.end_s - held.end_s;
    store(second, held, to, static_cast<float>(span_s > 0 ? (time_s - held.end_s) / span_s : 0));
    known[second] = std::min(std::abs(time_s - held.end_s), std::abs(to.end_s - time_s)) <= known_reach_s;
  }
  return known;
}

MinuteSignals MinuteCutter::cut(double start_s) {
  drop(0, start_s - margin_s);
  choose_points(start_s + minute_s + longest_bridge_s);
  MinuteSignals minute;
  const auto known = sinus_.resample(
      start_s, [&](std::size_t second, const Interval& from, const Interval& to, float share) {
        minute.interval[second] = std::log(from.length_s + share * (to.length_s - from.length_s));
      });
  const auto sized = shaped_.resample(
      start_s, [&](std::size_t second, const Interval& from, const Interval& to, float share) {
        for (std::size_t lead = 0; lead < sized_leads; ++lead)
          minute.sizes[lead][second] = from.sizes[lead] + share * (to.sizes[lead] - from.sizes[lead]);
      });
  minute.known = static_cast<float>(known.count()) / minute_s;
  minute.sized = static_cast<float>(sized.count()) / minute_s;
  minute.unseen = ~sized;
  describe_rhythm(start_s, minute);
  return minute;
}

void MinuteCutter::choose_points(double end_s) {
  sinus_.points.clear();
  shaped_.points.clear();
  std::size_t count = 0;
  while (count < intervals_.size() && intervals_[count].end_s < end_s) ++count;
  for (std::size_t i = 0; i < count; ++i) {
    if (intervals_[i].usual_shape) shaped_.points.push_back(intervals_[i]);
    if (!intervals_[i].sinus) continue;
    // Most intervals are so near both neighbours that the median can only agree.
    const auto is_near = [&](std::size_t other) {
      return std::abs(intervals_[i].length_s - intervals_[other].length_s) <=
             outlier_tolerance * intervals_[other].length_s;
    };
    if (i > 0 && i + 1 < count && is_near(i - 1) && is_near(i + 1)) {
      sinus_.points.push_back(intervals_[i]);
      continue;
    }
    scratch_.clear();
    for (std::size_t k = i - std::min(i, median_reach); k < std::min(count, i + median_reach + 1); ++k)
      scratch_.push_back(intervals_[k].length_s);
    const float median_s = median_of(scratch_);
    if (std::abs(intervals_[i].length_s - median_s) <= outlier_tolerance * median_s)
      sinus_.points.push_back(intervals_[i]);
  }
}

void MinuteCutter::describe_rhythm(double start_s, MinuteSignals& minute) {
  const auto is_inside = [=](const Interval& one) {
    return one.end_s >= start_s && one.end_s < start_s + minute_s;
  };
  lengths_s_.clear();
  for (const Interval& one : intervals_) {
    if (!is_inside(one)) continue;
    lengths_s_.push_back(one.length_s);
    minute.timed += one.length_s / minute_s;
    if (!one.normal) ++minute.ectopic;
  }
  if (lengths_s_.empty()) return;
  minute.ectopic /= static_cast<float>(lengths_s_.size());
  const float usual_s = median_of(scratch_ = lengths_s_);

  minute.irregularity = 1;
  for (std::size_t lag = 1; lag <= longest_lag; ++lag) {
    scratch_.clear();
    for (std::size_t i = lag; i < lengths_s_.size(); ++i)
      scratch_.push_back(std::abs(lengths_s_[i] - lengths_s_[i - lag]));
    // Counting is quicker than sorting, and mostly shows that this median is not the least.
    const auto is_less = [least_s = double{minute.irregularity} * usual_s](double change_s) {
      return change_s <= least_s;
    };
    if (2 * std::count_if(scratch_.begin(), scratch_.end(), is_less) < std::ssize(scratch_)) continue;
    minute.irregularity = std::min(minute.irregularity, median_of(scratch_) / usual_s);
  }

  scratch_.clear();
  for (const Interval& one : sinus_.points) {
    if (is_inside(one)) scratch_.push_back(std::abs(one.length_s - usual_s));
  }
  minute.spread = median_of(scratch_) / usual_s;

  scratch_.clear();
  for (std::size_t first = 0; first < minute_s; first += slow_s)
    scratch_.push_back(dsp::mean(std::span(minute.interval).subspan(first, slow_s)));
  minute.slow_swing = static_cast<float>(dsp::standard_deviation(scratch_));
}

}  // namespace eupnea::night
