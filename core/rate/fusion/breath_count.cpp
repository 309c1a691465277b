#include "rate/fusion/breath_count.hpp"

#include <algorithm>
#include <cmath>

#include "eupnea/output.hpp"

namespace eupnea::rate {
namespace {

constexpr auto edge_reach = static_cast<float>(0.5 * waveform_hz);
constexpr float least_peak = -0.9F;  // A peak whose time is unsure spreads its odds over several samples.
constexpr auto minute = static_cast<float>(60 * waveform_hz);

/// Where the phase first completes each cycle, in samples.
std::vector<float> marks_of(std::span<const Moment> moments) {
  std::vector<float> marks;
  marks.reserve(moments.size() / 2);
  float cycles = moments[0].phase - std::floor(moments[0].phase);
  for (std::size_t i = 1; i < moments.size(); ++i) {
    cycles += moments[i].turn;
    if (cycles < 1) continue;
    cycles -= 1;
    marks.push_back(static_cast<float>(i) - cycles / moments[i].turn);
  }
  return marks;
}

/// Where the odds of a peak are highest, in samples.
std::vector<float> peaks_of(std::span<const Moment> moments, BreathCount& count) {
  std::vector<float> peaks;
  peaks.reserve(moments.size() / 2);
  for (std::size_t i = 1; i + 1 < moments.size(); ++i) {
    const float odds = moments[i].peak;
    const float rise = odds - moments[i - 1].peak;
    const float fall = odds - moments[i + 1].peak;
    if (!(rise > 0 && fall >= 0)) continue;
    if (odds < least_peak) {
      count.strongest_bump = std::max(count.strongest_bump, odds);
    } else {
      count.weakest_peak = std::min(count.weakest_peak, odds);
      peaks.push_back(static_cast<float>(i) + (rise - fall) / (rise + fall) / 2);
    }
  }
  return peaks;
}

float rate_of(std::span<const float> marks, float otherwise_bpm) {
  return marks.size() < 2 ? otherwise_bpm
                          : minute * static_cast<float>(marks.size() - 1) / (marks.back() - marks.front());
}

/// A breath at the very edge may lie on either side of it, and one that is unlike the rest then moves the
/// rate.
float edge_effect(std::span<const Moment> moments, std::span<const float> marks, float rate_bpm) {
  const auto end = static_cast<float>(moments.size() - 1);
  const auto effect = [&](float inside, float inner_breath, float outside) {
    const float outer_breath = inside + outside;
    const float breath = inside < edge_reach    ? inner_breath
                         : outside < edge_reach ? outer_breath
                                                : minute / rate_bpm;
    return std::abs(minute - rate_bpm * breath) / end;
  };
  const auto to_next = [&](float cycles) { return (cycles - std::floor(cycles)) * minute / rate_bpm; };
  const std::size_t last = marks.size() - 1;
  return effect(marks[0], marks[1] - marks[0], to_next(moments.front().phase)) +
         effect(end - marks[last], marks[last] - marks[last - 1], to_next(-moments.back().phase));
}

}  // namespace

BreathCount sum_up_breaths(std::span<const Moment> moments) {
  const auto samples = static_cast<float>(moments.size());
  BreathCount count{.unevenness = 1, .worst_clarity = 1, .weakest_peak = 2, .strongest_bump = -5};
  float cycles = 0;
  for (const Moment& moment : moments) {
    cycles += moment.turn;
    count.clarity += moment.clarity;
    count.guide += moment.guide;
    count.drift += moment.drift;
    count.worst_clarity = std::min(count.worst_clarity, moment.clarity);
  }
  count.clarity /= samples;
  count.guide /= samples;
  count.drift /= samples;
  const std::vector<float> marks = marks_of(moments);
  count.counted_bpm = rate_of(marks, minute * std::max(cycles, 1.0F) / samples);
  count.peaked_bpm = rate_of(peaks_of(moments, count), count.counted_bpm);
  if (marks.size() < 2) return count;
  count.edge_bpm = edge_effect(moments, marks, count.counted_bpm);
  float shortest = samples;
  float longest = 0;
  for (std::size_t i = 1; i < marks.size(); ++i) {
    shortest = std::min(shortest, marks[i] - marks[i - 1]);
    longest = std::max(longest, marks[i] - marks[i - 1]);
  }
  count.unevenness = longest / shortest;
  return count;
}

}  // namespace eupnea::rate
