#include "output.hpp"

#include <algorithm>
#include <cmath>

#include "marshal.hpp"
#include "warnings.hpp"

namespace eupnea::bindings {
namespace {

val to_object(const std::string& warning) {
  val object = val::object();
  object.set("code", std::string(warning == spike_warning ? "spikes" : "engine"));
  object.set("text", warning);
  return object;
}

val to_object(const Trace& trace) {
  val object = val::object();
  object.set("label", trace.label);
  object.set("x", copy_of(trace.x));
  object.set("y", copy_of(trace.y));
  object.set("points", trace.points);
  if (!std::isnan(trace.weight)) object.set("weight", trace.weight);
  return object;
}

val to_object(const Figure& figure) {
  val object = val::object();
  object.set("id", figure.id);
  object.set("title", figure.title);
  object.set("xLabel", figure.x_label);
  object.set("yLabel", figure.y_label);
  object.set("traces", array_of(figure.traces, [](const Trace& trace) { return to_object(trace); }));
  object.set("equalAxes", figure.equal_axes);
  return object;
}

val to_object(const PeriodicBreathing& stretch) {
  val object = val::object();
  object.set("start", stretch.start_s);
  object.set("end", stretch.end_s);
  object.set("cycle", stretch.cycle_s);
  return object;
}

val to_object(const Series& series) {
  val object = val::object();
  object.set("name", series.name);
  object.set("unit", series.unit);
  object.set("times", copy_of(series.times_s));
  object.set("values", copy_of(series.values));
  return object;
}

val to_object(const Minute& minute) {
  const bool answered = minute.reason == MinuteReason::none;
  val object = val::object();
  object.set("start", minute.start_s);
  object.set("probability", answered ? val(minute.probability) : val::null());
  object.set("disturbed", answered ? val(minute.disturbed) : val::null());
  if (!answered) object.set("reason", std::string(to_string(minute.reason)));
  return object;
}

val factors_of(const Estimate& estimate) {
  if (estimate.factors.empty()) return val::undefined();
  val factors = val::object();
  for (const auto& [name, value] : estimate.factors) factors.set(name, value);
  return factors;
}

void set_estimates(val& raw, const std::vector<Estimate>& estimates) {
  std::vector<double> rows;
  std::vector<float> spectra;
  spectra.reserve(estimates.size() * spectrum_bins);
  std::string reasons;
  for (const Estimate& e : estimates) {
    rows.insert(rows.end(),
                {e.start_s, e.end_s, e.rate_bpm, e.confidence, e.heart_rate_bpm, e.low_bpm, e.high_bpm});
    spectra.insert(spectra.end(), e.spectrum.begin(), e.spectrum.end());
    reasons.append(e.reliable ? "" : to_string(e.reason)).push_back(',');
  }
  raw.set("estimates", copy_of(rows));
  raw.set("spectra", copy_of(spectra));
  raw.set("reasons", reasons);
  if (std::any_of(estimates.begin(), estimates.end(), [](const Estimate& e) { return !e.factors.empty(); }))
    raw.set("factors", array_of(estimates, factors_of));
}

}  // namespace

val to_raw(const Output& output) {
  val raw = val::object();
  const auto set_numbers = [&](const char* name, const auto& numbers) {
    if (!numbers.empty()) raw.set(name, copy_of(numbers));
  };
  std::vector<double> beats;
  std::vector<double> breaths;
  std::vector<double> pauses;
  for (const Beat& beat : output.beats) beats.insert(beats.end(), {beat.time_s, beat.normal ? 1.0 : 0.0});
  for (const Breath& breath : output.breaths) {
    breaths.insert(breaths.end(),
                   {breath.time_s, breath.depth, breath.deep ? 1.0 : 0.0, breath.start_s, breath.end_s});
  }
  for (const Pause& pause : output.pauses)
    pauses.insert(pauses.end(), {pause.start_s, pause.end_s, pause.confidence});
  set_numbers("beats", beats);
  set_numbers("breaths", breaths);
  set_numbers("pauses", pauses);
  set_numbers("waveform", output.waveform);
  if (!output.estimates.empty()) set_estimates(raw, output.estimates);
  const auto set_objects = [&](const char* name, const auto& items) {
    if (!items.empty()) raw.set(name, array_of(items, [](const auto& item) { return to_object(item); }));
  };
  set_objects("figures", output.figures);
  set_objects("periodicBreathing", output.periodic_breathing);
  set_objects("series", output.series);
  set_objects("minutes", output.minutes);
  set_objects("warnings", output.warnings);
  if (output.inhalation != Inhalation::unsaid)
    raw.set("inhalation", std::string(output.inhalation == Inhalation::up ? "up" : "unknown"));
  return raw;
}

val to_raw(const Preview& preview) {
  val pause = preview.pause ? val::object() : val::null();
  if (preview.pause) {
    pause.set("start", preview.pause->start_s);
    pause.set("end", preview.pause->end_s);
  }
  val raw = val::object();
  raw.set("start", preview.start_s);
  raw.set("waveform", copy_of(preview.waveform));
  raw.set("rate", std::isnan(preview.rate_bpm) ? val::null() : val(preview.rate_bpm));
  raw.set("pause", pause);
  raw.set("fault", preview.fault == Reason::none ? val::null() : val(std::string(to_string(preview.fault))));
  return raw;
}

}  // namespace eupnea::bindings
