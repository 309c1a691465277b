// Lets scripts/fit run the analyzers with a model of its own, see their evidence, and simulate.

#include <algorithm>
#include <cstring>
#include <map>

#include "methods/fusion.hpp"
#include "sim/simulator.hpp"

namespace {

using namespace eupnea;

thread_local const methods::FusionModel* on_trial = nullptr;
/// What this thread's last analysis left, as rows of floats.
thread_local std::map<std::string, std::vector<float>> tables;

/// A missing row becomes NaN.
void record_input(const char* name, const void* row, std::size_t bytes) {
  std::vector<float>& table = tables[name];
  const std::size_t first = table.size();
  table.resize(first + bytes / sizeof(float), NAN);
  if (row != nullptr) std::memcpy(&table[first], row, bytes);
}

void record(const char* name, std::initializer_list<double> row) {
  for (const double value : row) tables[name].push_back(static_cast<float>(value));
}

void record(const Output& out) {
  for (const Estimate& e : out.estimates) {
    record("estimates", {e.start_s, e.end_s, e.rate_bpm, e.low_bpm, e.high_bpm, e.confidence,
                         e.reliable ? 1.0 : 0.0, e.heart_rate_bpm});
  }
  for (const Beat& beat : out.beats) record("beats", {beat.time_s, beat.normal ? 1.0 : 0.0});
  for (const Breath& b : out.breaths) record("breaths", {b.time_s, b.start_s, b.end_s, b.depth});
  for (const Pause& pause : out.pauses) record("pauses", {pause.start_s, pause.end_s, pause.confidence});
  if (out.inhalation != Inhalation::unsaid)
    tables["upright"] = {out.inhalation == Inhalation::up ? 1.F : 0.F};
  for (const float value : out.waveform) tables["waveform"].push_back(value);
}

void begin_trial(const methods::FusionModel* model) {
  on_trial = model;
  for (auto& [name, table] : tables) table.clear();
}

}  // namespace

methods::Fitted methods::fitted(bool /*intervals_only*/) { return {*on_trial, {record_input}}; }

extern "C" std::size_t probe_table(const char* name, const float** cells) {
  *cells = tables[name].data();
  return tables[name].size();
}

extern "C" void probe_analyze(const methods::FusionModel* model, const float* samples, const char** names,
                              std::size_t leads, std::size_t length, double sample_rate_hz) {
  begin_trial(model);
  Analyzer analyzer({sample_rate_hz, {names, names + leads}});
  std::vector<std::span<const float>> all(leads);
  for (std::size_t lead = 0; lead < leads; ++lead) all[lead] = {samples + lead * length, length};
  record(analyzer.push(all));
  record(analyzer.finish());
}

extern "C" void probe_analyze_intervals(const methods::FusionModel* model, const double* intervals_s,
                                        std::size_t count) {
  begin_trial(model);
  IntervalAnalyzer analyzer;
  record(analyzer.push({intervals_s, count}));
  record(analyzer.finish());
}

/// `knobs` are in the order of `Scenario` in engine.py. Returns the number of breaths.
extern "C" std::size_t probe_simulate(const double* knobs, const char** names, std::size_t leads,
                                      std::size_t length, float* samples, double* breaths_s) {
  const auto next = [&] { return *knobs++; };
  const sim::Scenario scenario{
      .sample_rate_hz = next(),
      .leads = {names, names + leads},
      .breathing = {next(), next(), next(), next(), next(), {}, {{next(), next()}}},
      .coupling = {next(), next(), next(), next(), {next(), next(), next()}},
      .heart = {next(), next(), static_cast<sim::Rhythm>(static_cast<int>(next())), next()},
      .noise = {next(), next(), next()},
      .seed = static_cast<std::uint32_t>(next())};
  const sim::Block block = sim::Simulator(scenario).next(length);
  for (const auto& lead : block.leads) samples = std::copy(lead.begin(), lead.end(), samples);
  for (const Breath& breath : block.breaths) *breaths_s++ = breath.time_s;
  return block.breaths.size();
}
