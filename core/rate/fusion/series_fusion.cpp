#include "rate/fusion/series_fusion.hpp"

#include <algorithm>
#include <cmath>

#include "rate/fusion/signs.hpp"
#include "rate/fusion/verdict.hpp"

namespace eupnea::rate {
namespace {

constexpr double frame_step_s = ClueFinder::frame_step_s;
constexpr double margin_s = 5;           // The waveform is made this far beyond a window ...
constexpr double emitted_short_s = 0.7;  // ... and is final up to this long before its last beat.
// Log odds that inhalation is up: to say so, and to go on saying so.
constexpr float sure_odds = 2.5F;
constexpr float still_sure_odds = 1.8F;

// Beat intervals alone. In exercise they follow the steps more than the breaths, and have nothing to tell the
// two apart by. A faint swing of theirs, as in the very ill, goes either way with the breath.
constexpr float exercise_bpm = 120;
constexpr float deep_arrhythmia = 0.9F;

}  // namespace

SeriesFusion::SeriesFusion(Setup setup)
    : setup_(std::move(setup)),
      log_(setup_.leads.size()),
      finder_(setup_.leads.size()),
      tracker_(*setup_.tracker),
      wave_(setup_.leads),
      inspected_start_s_(step_s * std::round((setup_.inspect_at_s - window_s / 2) / step_s)) {}

double SeriesFusion::next_centre_s() const {
  return first_centre_s + frame_step_s * static_cast<double>(frames_);
}

std::span<const WaveSample> SeriesFusion::advance(double settled_s, const Pulse& pulse, bool last,
                                                  Output& out) {
  samples_.clear();
  while (next_centre_s() + (last ? first_centre_s : FrameTransform::reach_s) <= settled_s) {
    const double start_s = step_s * static_cast<double>(windows_);
    if (next_centre_s() > start_s + window_s - first_centre_s) break;
    add_frame(pulse);
    if (next_centre_s() > start_s + window_s - first_centre_s && start_s + window_s <= settled_s) {
      close_window(start_s, start_s + window_s, out);
    }
  }
  if (!last) return samples_;
  const double start_s = step_s * static_cast<double>(std::max<std::int64_t>(windows_ - 1, 0));
  if (windows_ == 0 && settled_s >= shortest_s) close_window(0, settled_s, out);
  if (!std::isnan(inspected_start_s_) && windows_ > 0) out.figures.push_back(draw_series(start_s, settled_s));
  make_wave(start_s, settled_s, out);
  wave_.emit(log_, finder_, settled_s, samples_);
  return samples_;
}

void SeriesFusion::add_frame(const Pulse& pulse) {
  const Clues* clues = finder_.find(log_, next_centre_s(), pulse);
  setup_.watcher("frames", clues);
  const PerRate& belief = tracker_.add(clues);
  if (clues != nullptr) finder_.learn(belief);
  ++frames_;
}

void SeriesFusion::make_wave(double start_s, double end_s, Output& out) {
  wave_.make(log_, finder_, start_s, end_s);
  if (wave_.values().empty()) return;
  setup_.watcher("leanings", &wave_.leanings());
  float odds = dsp::dot(setup_.upright->gains.data(), wave_.leanings().data(), leaning::count);
  if (said_ == Inhalation::unsaid && odds < 0) {
    wave_.turn_over();
    odds = -odds;
  }
  if (setup_.intervals_only && std::abs(wave_.arrhythmia()) < deep_arrhythmia) odds = 0;
  const Inhalation now =
      odds > (said_ == Inhalation::up ? still_sure_odds : sure_odds) ? Inhalation::up : Inhalation::unknown;
  if (now != said_) out.inhalation = said_ = now;
}

void SeriesFusion::close_window(double start_s, double end_s, Output& out) {
  log_.forget(start_s - margin_s);
  make_wave(start_s - margin_s, end_s + margin_s, out);
  const double last_beat_s = wave_.times_s().empty() ? end_s : wave_.times_s().back();
  wave_.emit(log_, finder_, std::clamp(last_beat_s - emitted_short_s, end_s, end_s + margin_s), samples_);
  estimate(out.estimates.emplace_back(Estimate{.start_s = start_s, .end_s = end_s}));
  if (start_s >= inspected_start_s_) {
    out.figures.push_back(draw_series(start_s, end_s));
    inspected_start_s_ = missing;
  }
  ++windows_;
}

void SeriesFusion::estimate(Estimate& result) {
  tracker_.look_back();
  std::array<double, RateTracker::kept_frames> path_bins{};
  std::array<double, RateTracker::kept_frames> path_bpm{};
  std::size_t empty = 0;
  for (std::size_t f = 0; f < tracker_.size(); ++f) {
    path_bins[f] = median_bin(tracker_.frame(f).hindsight);
    path_bpm[f] = RateGrid::bpm(path_bins[f]);
    if (tracker_.frame(f).empty) ++empty;
  }
  if (2 * empty > tracker_.size()) {
    result.reason = Reason::irregular_rhythm;
    setup_.watcher("signs", static_cast<const Signs*>(nullptr));
    setup_.watcher("readings", static_cast<const Readings*>(nullptr));
    return;
  }
  const RatePath path{result.start_s + first_centre_s, frame_step_s,
                      std::span(path_bpm).first(tracker_.size())};
  const CycleCount count = count_cycles(wave_.times_s(), wave_.values(), path);
  result.spectrum = spectrum_(wave_.curve(), result.start_s, result.end_s);
  const Signs signs = signs_of(tracker_, std::span(path_bins).first(tracker_.size()), count, result.spectrum,
                               (result.end_s - result.start_s) / window_s);
  const Readings readings = readings_of(count);
  setup_.watcher("signs", &signs);
  setup_.watcher("readings", &readings);
  give_verdict(*setup_.verdict, setup_.intervals_only, signs, readings, result);
  const float heart_bpm = 60 * std::exp(mean_condition(signs, condition::heart_rate));
  if (setup_.intervals_only && heart_bpm > exercise_bpm) {
    result.confidence = 0;
    result.reliable = false;
  }
}

Figure SeriesFusion::draw_series(double start_s, double end_s) const {
  Figure figure{"series", "Respiration series", "Time (s)", "Swing", {}};
  const BeatLog::Run run = log_.between(start_s, end_s);
  Trace interval{.label = "Beat interval", .weight = 0};
  for (std::size_t lead = 0; lead < setup_.leads.size(); ++lead) {
    const edr::BeatValues shares = finder_.mixer(lead).shares();
    for (std::size_t series = 0; series < edr::value::count; ++series) {
      Trace trace{.label = setup_.leads[lead] + ": " + edr::value::names[series],
                  .weight = shares[series] * finder_.weight(lead)};
      for (std::size_t k = 0; k < run.count; ++k) {
        const float swing = log_.swings(lead, run)[k][series];
        if (std::isnan(swing)) continue;
        trace.x.push_back(static_cast<float>(log_.times_s(run)[k]));
        trace.y.push_back(swing);
      }
      if (series == edr::value::interval) {
        interval = {interval.label, trace.x, trace.y, false, interval.weight + trace.weight};
      } else if (!trace.x.empty()) {
        figure.traces.push_back(std::move(trace));
      }
    }
  }
  figure.traces.push_back(std::move(interval));
  std::stable_sort(figure.traces.begin(), figure.traces.end(),
                   [](const Trace& a, const Trace& b) { return a.weight > b.weight; });
  return figure;
}

}  // namespace eupnea::rate
