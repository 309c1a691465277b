#include "rate/fusion/evidence_finder.hpp"

#include <algorithm>
#include <cmath>

namespace eupnea::rate {
namespace {

constexpr double margin_s = 5;           // The waveform is made this far beyond a window ...
constexpr double emitted_short_s = 0.7;  // ... and is final up to this long before its last beat.
// Log odds that inhalation is up: to say so, and to go on saying so.
constexpr float sure_odds = 2.5F;
constexpr float still_sure_odds = 1.8F;

// Of beat intervals alone. A faint swing of theirs, as in the very ill, goes either way with the breath.
constexpr float deep_arrhythmia = 0.9F;

}  // namespace

EvidenceFinder::EvidenceFinder(const UprightModel& upright, const std::vector<std::string>& leads,
                               bool intervals_only, Watcher watcher)
    : upright_(upright),
      leads_(leads),
      intervals_only_(intervals_only),
      watcher_(watcher),
      log_(leads.size()),
      finder_(leads.size()),
      wave_(leads) {}

void EvidenceFinder::make_wave(double start_s, double end_s, Output& out) {
  wave_.make(log_, finder_, start_s, end_s);
  if (wave_.values().empty()) return;
  watcher_("leanings", &wave_.leanings());
  float odds = dsp::dot(upright_.gains.data(), wave_.leanings().data(), leaning::count);
  if (said_ == Inhalation::unsaid && odds < 0) {
    wave_.turn_over();
    odds = -odds;
  }
  if (intervals_only_ && std::abs(wave_.arrhythmia()) < deep_arrhythmia) odds = 0;
  const Inhalation now =
      odds > (said_ == Inhalation::up ? still_sure_odds : sure_odds) ? Inhalation::up : Inhalation::unknown;
  if (now != said_) out.inhalation = said_ = now;
}

void EvidenceFinder::close(double start_s, double end_s, std::vector<WaveSample>& samples, Output& out) {
  log_.forget(start_s - margin_s);
  make_wave(start_s - margin_s, end_s + margin_s, out);
  const double last_beat_s = wave_.times_s().empty() ? end_s : wave_.times_s().back();
  wave_.emit(log_, finder_, std::clamp(last_beat_s - emitted_short_s, end_s, end_s + margin_s), samples);
}

void EvidenceFinder::finish(double start_s, double end_s, std::vector<WaveSample>& samples, Output& out) {
  make_wave(start_s, end_s, out);
  wave_.emit(log_, finder_, end_s, samples);
}

Spectrum EvidenceFinder::spectrum(double start_s, double end_s) {
  return wave_.values().empty() ? Spectrum{} : spectrum_(wave_.curve(), start_s, end_s);
}

Figure EvidenceFinder::draw_series(double start_s, double end_s) const {
  Figure figure{"series", "Respiration series", "Time (s)", "Swing", {}};
  const BeatLog::Run run = log_.between(start_s, end_s);
  Trace interval{.label = "Beat interval", .weight = 0};
  for (std::size_t lead = 0; lead < leads_.size(); ++lead) {
    const edr::BeatValues shares = finder_.mixer(lead).shares();
    for (std::size_t series = 0; series < edr::value::count; ++series) {
      Trace trace{.label = leads_[lead] + ": " + edr::value::names[series],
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
