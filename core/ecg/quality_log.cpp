#include "ecg/quality_log.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace eupnea::ecg {
namespace {

constexpr double memory_s = 150;  // The longest window, and the longest that a method may take over it.
constexpr double tolerated_loss = 0.06;
constexpr double tolerated_bridging = 0.15;
constexpr double tolerated_bridged_beats = 0.45;
constexpr double tolerated_clipping = 0.15;
constexpr double longest_interval_s = 3;
constexpr double slowest_bpm = 25;
constexpr double fastest_bpm = 250;

// Moving electrodes make bumps that look alike and stand out a little, but keep no time. So a clear beat
// looks like its kind, and either stands out far or repeats one of the last two in interval and height.
constexpr float clear_likeness = 0.85F;
constexpr float high_prominence = 10.0F;
constexpr float least_prominence = 3;
constexpr double rhythm_tolerance = 0.12;
constexpr float height_tolerance = 0.25F;
constexpr double least_clear_share = 0.65;
constexpr int shortest_clear_run = 6;  // In beats: more than noise gives by chance.
constexpr double least_clear_time = 0.4;
constexpr double least_usual_share = 0.4;

}  // namespace

void QualityLog::add_fault(double start_s, double end_s, Reason fault) {
  if (!faults_.empty() && faults_.back().reason == fault && faults_.back().end_s >= start_s) {
    faults_.back().end_s = end_s;
  } else {
    faults_.push_back({start_s, end_s, fault});
  }
  while (faults_.front().end_s < start_s - memory_s) faults_.pop_front();
}

void QualityLog::add_bridge(double start_s, double duration_s) {
  bridges_.push_back({start_s, start_s + duration_s, Reason::gap});
  while (bridges_.front().end_s < start_s - memory_s) bridges_.pop_front();
}

void QualityLog::add_beat(const Heartbeat& beat) {
  const double last_s = beats_.empty() ? 0 : beats_.back().time_s;
  bool after_gap = beat.after_gap;
  for (auto fault = faults_.rbegin(); fault != faults_.rend() && fault->end_s > last_s; ++fault) {
    after_gap = after_gap || (fault->reason != Reason::clipped && fault->start_s < beat.time_s);
  }
  beats_.emplace_back(beat).after_gap = after_gap;
  while (beats_.front().time_s < beat.time_s - memory_s) beats_.pop_front();
}

Quality QualityLog::assess(double start_s, double end_s) const {
  const auto share_of = [&](const std::deque<Fault>& faults, Reason reason) {
    double sum_s = 0;
    for (const Fault& fault : faults) {
      if (fault.reason == reason)
        sum_s += std::max(0.0, std::min(fault.end_s, end_s) - std::max(fault.start_s, start_s));
    }
    return sum_s / (end_s - start_s);
  };
  Quality quality = assess_beats(start_s, end_s);
  const double gap = share_of(faults_, Reason::gap);
  const double flat = share_of(faults_, Reason::flat);
  const double bridged = share_of(bridges_, Reason::gap);
  if (gap + flat + bridged > 0.5) quality = {Reason::none, false, missing};
  if (gap > tolerated_loss || flat > 0) {
    quality.fault = gap >= flat ? Reason::gap : Reason::flat;
  } else if (bridged > tolerated_bridging) {
    quality.fault = Reason::gap;
  } else if (share_of(faults_, Reason::clipped) > tolerated_clipping) {
    quality.fault = Reason::clipped;
  }
  return quality;
}

Quality QualityLog::assess_beats(double start_s, double end_s) const {
  const auto before = [](const Heartbeat& beat, double time_s) { return beat.time_s < time_s; };
  double beats = 0;
  double bridged = 0;
  double clear = 0;
  int run = 0;
  double run_s = 0;
  double clear_s = 0;
  double usual = 0;
  double intervals = 0;
  double timed_s = 0;
  double covered_s = 0;
  double last_s = -1e9;
  struct Earlier {
    double interval_s;
    float prominence;
  };
  std::array<Earlier, 2> earlier{};
  for (auto at = std::lower_bound(beats_.begin(), beats_.end(), start_s, before);
       at != beats_.end() && at->time_s <= end_s; ++at) {
    ++(at->bridged ? bridged : beats);
    const double interval_s = at->time_s - last_s;
    const auto repeats = [&](const Earlier& other) {
      return std::abs(interval_s - other.interval_s) < rhythm_tolerance * interval_s &&
             std::abs(at->prominence - other.prominence) < height_tolerance * at->prominence;
    };
    const bool in_time = repeats(earlier[0]) || repeats(earlier[1]);
    earlier = {Earlier{interval_s, at->prominence}, earlier[0]};
    const bool is_clear = !at->bridged && at->likeness >= clear_likeness &&
                          at->prominence >= (in_time ? least_prominence : high_prominence);
    if (is_clear) ++clear;
    run = is_clear && interval_s <= longest_interval_s ? run + 1 : 0;
    run_s = run > 0 ? run_s + interval_s : 0;
    if (run >= shortest_clear_run) clear_s += std::exchange(run_s, 0);
    if (at->usual_shape) ++usual;
    if (interval_s <= longest_interval_s) covered_s += interval_s;
    if (interval_s <= longest_interval_s && !at->after_gap) {
      ++intervals;
      timed_s += interval_s;
    }
    last_s = at->time_s;
  }
  const double heart_rate_bpm = intervals > 0 ? 60 * intervals / timed_s : missing;
  if (beats < bridged / 2) return {Reason::gap, false, missing};
  if (heart_rate_bpm > fastest_bpm) return {Reason::noise, false, missing};
  if (clear < least_clear_share * beats)
    return {Reason::noise, false, missing, clear_s >= least_clear_time * (end_s - start_s)};
  if (!(heart_rate_bpm >= slowest_bpm) || covered_s < (end_s - start_s) / 2)
    return {Reason::few_beats, false, missing};
  if (end_s - start_s - covered_s > 2 * longest_interval_s) return {Reason::few_beats, true, heart_rate_bpm};
  if (bridged > tolerated_bridged_beats * (beats + bridged)) return {Reason::gap, true, heart_rate_bpm};
  return {usual < least_usual_share * beats ? Reason::irregular_rhythm : Reason::none, true, heart_rate_bpm};
}

}  // namespace eupnea::ecg
