#include "hrv/normal_intervals.hpp"

#include <cmath>
#include <utility>

#include "dsp/stats.hpp"

namespace eupnea::hrv {
namespace {

constexpr double longest_interval_s = 2.5;  // A heart rate of 24/min. A longer interval holds a gap.
constexpr double missed_beat_ratio = 1.75;

// The rhythm is judged a block of intervals at a time, from the block and a margin on each side.
constexpr std::size_t block = 16;
constexpr std::size_t margin = 24;
constexpr std::size_t longest_lag = 8;
constexpr std::size_t fewest_changes = 10;
// Changes are shares of the usual interval. The limits were chosen on the sets in
// docs/methods/variability.md.
constexpr double large_change_share = 0.075;
constexpr double huge_change_share = 0.15;
constexpr double least_wave_contrast = 0.45;  // Between two autocorrelations.

bool lacks_ecg(const Window& window) {
  const Reason reason = window.reason;
  return !window.excluded && (reason == Reason::gap || reason == Reason::flat || reason == Reason::clipped ||
                              reason == Reason::noise || reason == Reason::few_beats);
}

bool has_odd_beats(const Window& window) {
  return !window.excluded && window.reason == Reason::irregular_rhythm;
}

bool lacks_rhythm(const Window& window) { return lacks_ecg(window) || has_odd_beats(window); }

/// Strikes out the intervals that start in a faulty window and in no sound one.
void discard_faulty(std::span<const Window> windows, bool (*is_faulty)(const Window&),
                    std::span<Interval> intervals) {
  const auto faulty = joined(windows, is_faulty);
  const auto sound = joined(windows, [&](const Window& one) { return !is_faulty(one) && !one.excluded; });
  for (Interval& one : intervals) {
    if (covers(faulty, one.start_s) && !covers(sound, one.start_s)) one.normal = false;
  }
}

void discard_touching(Span span, std::span<Interval> intervals) {
  std::size_t i = count_while(intervals, [&](const Interval& one) { return one.end_s <= span.start_s; });
  for (; i < intervals.size() && intervals[i].start_s < span.end_s; ++i) intervals[i].normal = false;
}

/// Calls `judge` with each block, and with the lengths in and around it. Those not normal are NaN.
template <class Judge>
void for_each_block(std::span<Interval> intervals, Judge judge) {
  std::vector<double> lengths_s;
  for (const Interval& one : intervals) lengths_s.push_back(one.normal ? one.length_s() : missing);
  const std::size_t count = intervals.size();
  const std::size_t reach = std::min(count, block + 2 * margin);
  for (std::size_t first = 0; first < count; first += block) {
    const std::size_t from = std::min(first - std::min(first, margin), count - reach);
    judge(intervals.subspan(first, std::min(block, count - first)),
          std::span<const double>(lengths_s).subspan(from, reach));
  }
}

/// Whether the intervals mostly change by more than a limit, over every lag. Bigeminy and even sinus
/// arrhythmia repeat after a few beats, however deep they are.
bool never_repeat(std::span<const double> lengths_s, double limit_s) {
  bool judged = false;
  for (std::size_t lag = 1; lag <= longest_lag; ++lag) {
    std::size_t changes = 0;
    std::size_t large = 0;
    for (std::size_t i = lag; i < lengths_s.size(); ++i) {
      const double change_s = std::abs(lengths_s[i] - lengths_s[i - lag]);
      if (!std::isnan(change_s)) ++changes;
      if (change_s > limit_s) ++large;
    }
    if (changes < fewest_changes) continue;
    if (2 * large <= changes) return false;
    judged = true;
  }
  return judged;
}

/// Whether the intervals rise and fall in waves, as under uneven breathing: each is then far more like the
/// next than like the second or third after it.
bool come_in_waves(std::span<const double> lengths_s) {
  const double mean_s = dsp::mean(known(lengths_s));
  const auto covariance = [&](std::size_t lag) {
    std::vector<double> products;
    for (std::size_t i = lag; i < lengths_s.size(); ++i)
      products.push_back((lengths_s[i] - mean_s) * (lengths_s[i - lag] - mean_s));
    return dsp::mean(known(products));
  };
  return covariance(1) - std::fmin(covariance(2), covariance(3)) > least_wave_contrast * covariance(0);
}

bool is_irregular(std::span<const double> around_s) {
  const double usual_s = dsp::median(known(around_s));
  // Missed beats say nothing of the rhythm.
  std::vector<double> lengths_s(around_s.begin(), around_s.end());
  std::replace_if(
      lengths_s.begin(), lengths_s.end(),
      [&](double length_s) { return length_s > missed_beat_ratio * usual_s; }, missing);
  if (!never_repeat(lengths_s, large_change_share * usual_s)) return false;
  return !come_in_waves(lengths_s) || never_repeat(lengths_s, huge_change_share * usual_s);
}

/// With a block more on each side, as fibrillation shows only once it fills half of what is judged.
void discard_irregular(std::span<Interval> intervals) {
  for_each_block(intervals, [&](std::span<Interval> own, std::span<const double> around_s) {
    if (!is_irregular(around_s)) return;
    const auto first = static_cast<std::size_t>(own.data() - intervals.data());
    for (std::size_t i = first - std::min(first, block); i < std::min(intervals.size(), first + 2 * block);
         ++i) {
      if (std::exchange(intervals[i].normal, false)) intervals[i].irregular = true;
    }
  });
}

/// An interval holds a missed beat if it is far longer than its two neighbours, or, as several may be missed
/// in a row, than the usual one around it.
void discard_missed_beats(std::span<Interval> intervals) {
  for (std::size_t i = 1; i + 1 < intervals.size(); ++i) {
    const Interval& before = intervals[i - 1];
    const Interval& after = intervals[i + 1];
    const double expected_s = before.normal && after.normal ? (before.length_s() + after.length_s()) / 2
                                                            : std::max(before.length_s(), after.length_s());
    if (intervals[i].length_s() > missed_beat_ratio * expected_s) intervals[i].normal = false;
  }
  for_each_block(intervals, [](std::span<Interval> own, std::span<const double> around_s) {
    const double longest_s = missed_beat_ratio * dsp::median(known(around_s));
    for (Interval& one : own) one.normal = one.normal && one.length_s() <= longest_s;
  });
}

/// In a list, the beat after a hole comes rejected, though it is not early. Such a span tells nothing of the
/// rhythm.
void discard_holes(std::span<const Beat> beats, std::span<Interval> intervals) {
  double latest_s = missing;
  for (std::size_t i = 0; i < intervals.size(); ++i) {
    const double length_s = intervals[i].length_s();
    if (!beats[i + 1].normal && length_s > latest_s) {
      intervals[i].normal = false;
    } else {
      latest_s = length_s;
    }
  }
}

}  // namespace

std::vector<Interval> classify_intervals(const Findings& findings) {
  const std::vector<Beat>& beats = findings.beats;
  std::vector<Interval> intervals;
  intervals.reserve(beats.size());
  for (std::size_t i = 1; i < beats.size(); ++i) {
    const double length_s = beats[i].time_s - beats[i - 1].time_s;
    intervals.push_back(
        {beats[i - 1].time_s, beats[i].time_s, length_s > 0 && length_s <= longest_interval_s});
  }
  for (const Span span : findings.excluded) discard_touching(span, intervals);
  // A list with holes lacks some beats, but those that it has are sound.
  if (findings.has_ecg) discard_faulty(findings.windows, lacks_ecg, intervals);
  if (!findings.has_ecg) discard_holes(beats, intervals);
  // Before the rejected beats go: in fibrillation, those are the ones that show it.
  discard_irregular(intervals);
  discard_faulty(findings.windows, findings.has_ecg ? lacks_rhythm : has_odd_beats, intervals);
  for (std::size_t i = 0; i < intervals.size(); ++i) {
    if (!beats[i].normal || !beats[i + 1].normal) intervals[i].normal = false;
  }
  discard_missed_beats(intervals);
  return intervals;
}

}  // namespace eupnea::hrv
