#include "methods/fusion.hpp"

#include <algorithm>
#include <cmath>

namespace eupnea::methods {
namespace {

constexpr float widest_swing = 3;  // In QRS heights.

edr::BeatValues no_values() {
  edr::BeatValues values;
  values.fill(NAN);
  return values;
}

}  // namespace

Fusion::Fusion(double sample_rate_hz, rate::SeriesFusion::Setup setup)
    : reader_(sample_rate_hz),
      leads_(setup.leads.size()),
      swings_(leads_.size()),
      fusion_(std::move(setup)) {}

void Fusion::advance(const Step& step, Output& out) {
  for (const ecg::Heartbeat& beat : step.beats) {
    out.beats.push_back({beat.time_s, beat.normal()});
    measure(step.history, beat);
  }
  fusion_.advance(step.settled_s, intervals_.usual_s(), step.last, out);
}

void Fusion::measure(const ecg::History& history, const ecg::Heartbeat& beat) {
  const float interval_s = intervals_.measure(beat);
  if (!beat.normal()) return;
  const edr::BeatTiming timing(intervals_.usual_s());
  for (std::size_t i = 0; i < leads_.size(); ++i) {
    Lead& lead = leads_[i];
    const bool good = (beat.good_leads >> i & 1U) != 0;
    edr::BeatValues values =
        good ? lead.values.measure(reader_, history, i, beat.time_s, timing) : no_values();
    values[edr::value::interval] = interval_s;
    if (lead.values.restarted()) lead.swings = {};
    swings_[i] = lead.swings.follow(beat.time_s, values);
    // As shares of the QRS height, swings are the same in any unit.
    const float scale = 1 / lead.values.qrs_height();
    for (float& swing : std::span(swings_[i]).first(edr::value::interval))
      swing = std::clamp(swing * scale, -widest_swing, widest_swing);
  }
  fusion_.add(beat.time_s, swings_);
}

void IntervalFusion::add(const ecg::Heartbeat& beat, Output& out) {
  out.beats.push_back({beat.time_s, beat.normal()});
  edr::BeatValues values = no_values();
  values[edr::value::interval] = intervals_.measure(beat);
  if (std::isnan(values[edr::value::interval])) return;
  values = swings_.follow(beat.time_s, values);
  fusion_.add(beat.time_s, {&values, 1});
}

Recipe fusion_recipe() {
  using rate::SeriesFusion;
  const auto create = [](const Config& config) -> std::unique_ptr<Method> {
    return std::make_unique<Fusion>(config.sample_rate_hz,
                                    SeriesFusion::Setup{&rate::ecg_model, config.leads, config.inspect_at_s});
  };
  return {{"fusion",
           "Eupnea's own method: fuses every way in which breathing shows in the leads",
           SeriesFusion::window_s,
           SeriesFusion::step_s,
           {}},
          create,
          SeriesFusion::shortest_s,
          true};
}

}  // namespace eupnea::methods
