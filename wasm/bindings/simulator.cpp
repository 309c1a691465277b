#include "sim/simulator.hpp"

#include <emscripten/bind.h>

#include <memory>

#include "marshal.hpp"
#include "output.hpp"

namespace eupnea::bindings {
namespace {

/// Leaves `field` at its default unless `object` has the property.
template <typename Field>
void read(const val& object, const char* name, Field& field) {
  if (!object.isUndefined() && !object[name].isUndefined()) field = object[name].as<Field>();
}

sim::Breathing to_breathing(const val& options) {
  sim::Breathing breathing;
  read(options, "rate", breathing.rate_bpm);
  read(options, "endRate", breathing.end_rate_bpm);
  read(options, "rampSeconds", breathing.ramp_s);
  read(options, "variation", breathing.variation);
  val deep_breaths = val::array();
  val pauses = val::array();
  read(options, "deepBreaths", deep_breaths);
  read(options, "pauses", pauses);
  breathing.deep_breaths_s = to_numbers<double>(deep_breaths);
  for (const val& pause : emscripten::vecFromJSArray<val>(pauses)) {
    breathing.pauses.push_back({pause["start"].as<double>(), pause["end"].as<double>()});
  }
  return breathing;
}

sim::Rhythm to_rhythm(const std::string& name) {
  if (name == "sinus") return sim::Rhythm::sinus;
  if (name == "bigeminy") return sim::Rhythm::bigeminy;
  if (name == "fibrillation") return sim::Rhythm::fibrillation;
  if (name == "paced") return sim::Rhythm::paced;
  throw Error("bad-scenario", "The simulator's rhythms are sinus, bigeminy, fibrillation and paced.");
}

sim::Scenario to_scenario(const val& options) {
  sim::Scenario scenario{.sample_rate_hz = options["sampleRate"].as<double>(),
                         .leads = to_strings(options["leads"]),
                         .breathing = to_breathing(options["breathing"])};
  read(options, "seed", scenario.seed);

  const val coupling = options["coupling"];
  read(coupling, "rotation", scenario.coupling.rotation_deg);
  read(coupling, "scaling", scenario.coupling.scaling);
  read(coupling, "heartRate", scenario.coupling.heart_rate);
  read(coupling, "baseline", scenario.coupling.baseline_mv);

  const val heart = options["heart"];
  std::string rhythm = "sinus";
  read(heart, "rate", scenario.heart.rate_bpm);
  read(heart, "variation", scenario.heart.variation);
  read(heart, "ectopicShare", scenario.heart.ectopic_share);
  read(heart, "rhythm", rhythm);
  scenario.heart.rhythm = to_rhythm(rhythm);

  const val noise = options["noise"];
  read(noise, "white", scenario.noise.white_mv);
  read(noise, "muscle", scenario.noise.muscle_mv);
  read(noise, "wander", scenario.noise.wander_mv);
  read(noise, "hum", scenario.noise.hum_mv);
  read(noise, "humFrequency", scenario.noise.hum_hz);
  return scenario;
}

class BoundSimulator {
 public:
  val start(const val& options) {
    return guarded([&] {
      simulator_ = std::make_unique<sim::Simulator>(to_scenario(options));
      return val::undefined();
    });
  }

  val next(std::size_t samples) {
    return guarded([&] {
      const sim::Block block = simulator_->next(samples);
      val raw = val::object();
      raw.set("leads", array_of(block.leads, copy_of<std::vector<float>>));
      raw.set("breathing", copy_of(block.breathing));
      raw.set("truth", to_raw({.beats = block.beats, .breaths = block.breaths}));
      return raw;
    });
  }

 private:
  std::unique_ptr<sim::Simulator> simulator_;
};

}  // namespace

EMSCRIPTEN_BINDINGS(simulator) {
  emscripten::class_<BoundSimulator>("Simulator")
      .constructor<>()
      .function("start", &BoundSimulator::start)
      .function("next", &BoundSimulator::next);
}

}  // namespace eupnea::bindings
