// Lets the fitting script run the engine with a model of its own and see the model's inputs, and simulate.

#include <algorithm>
#include <cstring>

#include "ecg/front_end.hpp"
#include "methods/fusion.hpp"
#include "reporter.hpp"
#include "sim/simulator.hpp"

namespace {

using namespace eupnea;

/// Copies a model input, or NaN where there is none, and moves on.
template <class Input>
void record(const Input* input, float*& to) {
  constexpr std::size_t count = sizeof(Input) / sizeof(float);
  if (input != nullptr) {
    std::memcpy(to, input, sizeof(Input));
  } else {
    std::fill_n(to, count, NAN);
  }
  to += count;
}

}  // namespace

/// `estimates` gets the rate and the confidence of each window. Returns how many there are.
extern "C" std::size_t probe_analyze(const float* samples, std::size_t leads, std::size_t length,
                                     double sample_rate_hz, bool intervals_only, const rate::Model* model,
                                     float* clues, float* signs, double* estimates) {
  const rate::SeriesFusion::Setup setup{model, std::vector<std::string>(intervals_only ? 1 : leads), missing,
                                        [&](const rate::Clues* frame) { record(frame, clues); },
                                        [&](const rate::Signs* window) { record(window, signs); }};
  ecg::FrontEnd front_end(leads, sample_rate_hz);
  methods::Fusion fusion(sample_rate_hz, setup);
  methods::IntervalFusion interval_fusion(setup);
  const methods::Recipe recipe = methods::fusion_recipe();
  Reporter reporter(recipe);
  Output made;
  Output out;
  std::vector<std::span<const float>> step(leads);
  for (std::size_t first = 0; first <= length; first += front_end.step_samples()) {
    const std::size_t count = std::min(front_end.step_samples(), length - first);
    const bool last = count < front_end.step_samples();
    for (std::size_t lead = 0; lead < leads; ++lead) step[lead] = {samples + lead * length + first, count};
    const auto beats = front_end.advance(step, last);
    if (intervals_only) {
      for (const ecg::Heartbeat& beat : beats) interval_fusion.add(beat, made);
      interval_fusion.advance(front_end.settled_s(), last, made);
    } else {
      fusion.advance(
          {front_end.history(), static_cast<std::int64_t>(first), count, beats, front_end.settled_s(), last},
          made);
    }
    reporter.report(made, front_end.quality(), out);
  }
  for (const Estimate& estimate : out.estimates) {
    *estimates++ = estimate.rate_bpm;
    *estimates++ = estimate.confidence;
  }
  return out.estimates.size();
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
