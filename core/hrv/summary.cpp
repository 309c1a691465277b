#include "hrv/summary.hpp"

#include <cmath>

#include "dsp/stats.hpp"
#include "hrv/band_power.hpp"
#include "hrv/peak_to_valley.hpp"
#include "hrv/typical_rate.hpp"

namespace eupnea::hrv {
namespace {

constexpr std::size_t fewest_intervals = 3;
constexpr std::size_t fewest_differences = 10;
constexpr std::size_t fewest_breaths = 3;
// Beyond this, the intervals that pass for normal are more likely chance than sinus rhythm.
constexpr double most_irregular_share = 0.5;

template <class Items, class Test>
double share_of(const Items& items, Test test) {
  if (items.empty()) return missing;
  return static_cast<double>(std::count_if(items.begin(), items.end(), test)) /
         static_cast<double>(items.size());
}

std::vector<Span> reliable_spans(std::span<const Window> windows) {
  return joined(windows, [](const Window& window) { return window.reliable(); });
}

bool lies_in(std::span<const Span> spans, const Breath& breath) {
  return covers(spans, breath.start_s) && covers(spans, breath.end_s);
}

void add_rates(std::span<const Window> windows, Summary& summary) {
  const TypicalRate typical = typical_rate(windows);
  summary.rate_bpm = typical.rate_bpm;
  summary.reliable_share = typical.reliable_share;
  summary.heart_rate_bpm = typical.heart_rate_bpm;
  if (std::isnan(typical.rate_bpm)) return;
  std::vector<double> rates_bpm;
  for (const Window& window : windows) {
    if (window.reliable()) rates_bpm.push_back(window.rate_bpm);
  }
  summary.outside_hf_share =
      share_of(rates_bpm, [](double bpm) { return bpm < 60 * hf_band.low_hz || bpm > 60 * hf_band.high_hz; });
}

double rate_sd_bpm(std::span<const Breath> breaths) {
  std::vector<double> rates_bpm;
  for (std::size_t i = 1; i < breaths.size(); ++i) {
    if (breaths[i].start_s == breaths[i - 1].end_s)
      rates_bpm.push_back(60 / (breaths[i].time_s - breaths[i - 1].time_s));
  }
  return rates_bpm.size() < fewest_breaths ? missing : dsp::standard_deviation(rates_bpm);
}

double time_share(std::span<const Interval> intervals, bool Interval::*flag) {
  if (intervals.empty()) return missing;
  double flagged_s = 0;
  double all_s = 0;
  for (const Interval& one : intervals) {
    all_s += one.length_s();
    if (one.*flag) flagged_s += one.length_s();
  }
  return flagged_s / all_s;
}

/// The median over the intervals of a sound signal, in a stretch too short for a window.
double heart_rate_bpm(std::span<const Interval> intervals) {
  std::vector<double> lengths_s;
  for (const Interval& one : intervals) {
    if (one.normal || one.irregular) lengths_s.push_back(one.length_s());
  }
  return lengths_s.size() < fewest_intervals ? missing : 60 / dsp::median_in_place(lengths_s);
}

void add_time_domain(std::span<const Interval> intervals, Summary& summary) {
  std::vector<double> lengths_ms;
  std::vector<double> squares_ms2;
  for (std::size_t i = 0; i < intervals.size(); ++i) {
    if (!intervals[i].normal) continue;
    const double length_ms = 1000 * intervals[i].length_s();
    if (i > 0 && intervals[i - 1].normal) squares_ms2.push_back(std::pow(length_ms - lengths_ms.back(), 2));
    lengths_ms.push_back(length_ms);
  }
  if (squares_ms2.size() < fewest_differences) return;
  summary.rmssd_ms = std::sqrt(dsp::mean(squares_ms2));
  summary.sdnn_ms = dsp::standard_deviation(lengths_ms);
}

}  // namespace

Summarizer::Summarizer(Findings findings)
    : findings_(std::move(findings)), intervals_(classify_intervals(findings_)) {
  measure_rsa();
}

const std::vector<Breath>& Summarizer::rsa_breaths() const {
  return findings_.recorded_breaths ? *findings_.recorded_breaths : findings_.breaths;
}

void Summarizer::measure_rsa() {
  const std::vector<Breath>& breaths = rsa_breaths();
  const bool recorded = findings_.recorded_breaths.has_value();
  const std::vector<Span> reliable = reliable_spans(findings_.windows);
  const auto measure = [&](bool inverted) {
    std::vector<double> swings_ms = peak_to_valley_ms(intervals_, breaths, inverted);
    for (std::size_t i = 0; !recorded && i < breaths.size(); ++i) {
      if (!lies_in(reliable, breaths[i])) swings_ms[i] = missing;
    }
    return swings_ms;
  };
  rsa_ms_ = measure(false);
  if (findings_.inhaling_is_up && !recorded) return;
  // Where the sign is not known, and a belt may be wired either way, the heart speeds up in the inhalation.
  std::vector<double> inverted_ms = measure(true);
  if (dsp::mean(known(inverted_ms)) > dsp::mean(known(rsa_ms_))) rsa_ms_ = std::move(inverted_ms);
}

Summary Summarizer::summarize(Span span) const {
  Summary summary;
  const auto windows = within(findings_.windows, span);
  add_rates(windows, summary);
  const std::vector<Span> reliable =
      std::isnan(summary.rate_bpm) ? std::vector<Span>() : reliable_spans(windows);
  std::vector<Breath> breaths;
  for (const Breath& breath : within(findings_.breaths, span)) {
    if (lies_in(reliable, breath)) breaths.push_back(breath);
  }
  summary.breaths = static_cast<double>(breaths.size());
  summary.rate_sd_bpm = rate_sd_bpm(breaths);

  const std::span<const Beat> beats = findings_.beats;
  const std::size_t first = count_while(beats, [&](const Beat& beat) { return beat.time_s < span.start_s; });
  const std::size_t end = count_while(beats, [&](const Beat& beat) { return beat.time_s <= span.end_s; });
  summary.rejected_share = share_of(beats.subspan(first, std::max(first, end) - first),
                                    [](const Beat& beat) { return !beat.normal; });

  const auto intervals = within(intervals_, span);
  if (windows.empty()) summary.heart_rate_bpm = heart_rate_bpm(intervals);
  summary.normal_share = time_share(intervals, &Interval::normal);
  summary.irregular_share = time_share(intervals, &Interval::irregular);
  if (summary.irregular_share > most_irregular_share) return summary;
  add_time_domain(intervals, summary);
  if (std::isnan(summary.rmssd_ms)) return summary;
  const FixedBands bands = fixed_band_power(intervals, span);
  summary.lf_ms2 = bands.lf_ms2;
  summary.hf_ms2 = bands.hf_ms2;

  std::vector<double> swings_ms;
  breaths.clear();
  for (const Breath& breath : within(rsa_breaths(), span)) {
    if (!findings_.recorded_breaths && !lies_in(reliable, breath)) continue;
    breaths.push_back(breath);
    swings_ms.push_back(rsa_ms_[static_cast<std::size_t>(&breath - rsa_breaths().data())]);
  }
  swings_ms = known(swings_ms);
  if (swings_ms.size() >= fewest_breaths) summary.rsa_ms = dsp::mean(swings_ms);
  summary.hf_at_breathing_ms2 = power_at_breathing_ms2(intervals, breaths);
  return summary;
}

}  // namespace eupnea::hrv
