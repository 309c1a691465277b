#include "methods/fusion.hpp"

#include <algorithm>
#include <cmath>

namespace eupnea::methods {
namespace {

constexpr float widest_swing = 3;  // In QRS heights.
constexpr float spike_beats = 10;

edr::LeadBeat no_values() {
  edr::LeadBeat beat;
  beat.swings.fill(NAN);
  beat.levels.fill(NAN);
  return beat;
}

}  // namespace

Fusion::Fusion(const Config& config)
    : reader_(config.sample_rate_hz),
      leads_(config.leads.size()),
      measured_(leads_.size()),
      breathing_(fitted(false), config) {}

void Fusion::advance(const Step& step, Output& out) {
  for (const ecg::Heartbeat& beat : step.beats) {
    out.beats.push_back({beat.time_s, beat.normal()});
    measure(step.history, beat);
  }
  breathing_.advance(step.settled_s, {intervals_.usual_s(), spike_share_}, step.last, step.quality, out);
}

void Fusion::measure(const ecg::History& history, const ecg::Heartbeat& beat) {
  const float interval_s = intervals_.measure(beat);
  spike_share_ += (static_cast<float>(beat.near_spike) + 1e-6F - spike_share_) / spike_beats;
  if (!beat.normal()) return;
  const edr::BeatTiming timing(intervals_.usual_s());
  for (std::size_t i = 0; i < leads_.size(); ++i) {
    Lead& lead = leads_[i];
    edr::LeadBeat& measured = measured_[i] = no_values();
    edr::BeatValues& values = measured.swings;
    if ((beat.good_leads >> i & 1U) != 0) {
      values = lead.values.measure(reader_, history, i, beat, timing);
      measured.levels = lead.values.levels(reader_, history, i, beat.time_s, timing);
    }
    measured.polarity = lead.values.polarity();
    measured.qrs_height = lead.values.qrs_height();
    values[edr::value::interval] = interval_s;
    if (lead.values.restarted()) lead.swings = {};
    values = lead.swings.follow(beat.time_s, values);
    // As shares of the QRS height, swings are the same in any unit.
    const float scale = 1 / lead.values.qrs_height();
    for (float& swing : std::span(values).first(edr::value::interval))
      swing = std::clamp(swing * scale, -widest_swing, widest_swing);
  }
  breathing_.add(beat.time_s, measured_);
}

void IntervalFusion::add(const ecg::Heartbeat& beat, Output& out) {
  out.beats.push_back({beat.time_s, beat.normal()});
  edr::LeadBeat measured = no_values();
  edr::BeatValues& values = measured.swings;
  values[edr::value::interval] = intervals_.measure(beat);
  if (std::isnan(values[edr::value::interval])) return;
  values = swings_.follow(beat.time_s, values);
  breathing_.add(beat.time_s, {&measured, 1});
}

Recipe fusion_recipe() {
  using rate::Clock;
  const auto create = [](const Config& config) -> std::unique_ptr<Method> {
    return std::make_unique<Fusion>(config);
  };
  return {{"fusion",
           "Eupnea's own method: fuses every way in which breathing shows in the leads",
           Clock::window_s,
           Clock::step_s,
           {}},
          create,
          Clock::shortest_s};
}

}  // namespace eupnea::methods
