// Tells scripts/fit every name, size and constant that it shares with the engine, so that each is stated
// once.

#include <sstream>

#include "methods/fusion.hpp"

namespace {

using namespace eupnea;

/// A line for each fact: its kind, its name, and its values.
class Layout {
 public:
  Layout();
  [[nodiscard]] std::string text() const { return lines_.str(); }

 private:
  template <class Value>
  void say(const char* kind, const std::string& name, const Value& value) {
    lines_ << kind << ' ' << name << ' ' << value << '\n';
  }
  void array(const std::string& name, const float* first, const std::string& shape) {
    const auto offset = first - reinterpret_cast<const float*>(&model_);
    say("array", name, std::to_string(offset) + " " + shape);
  }
  void add(const std::string& name, const float& value) { array(name, &value, ""); }
  template <std::size_t Count>
  void add(const std::string& name, const std::array<float, Count>& values) {
    array(name, values.data(), std::to_string(Count));
  }
  template <std::size_t Inputs, std::size_t Outputs>
  void add(const std::string& name, const dsp::Layer<Inputs, Outputs>& layer) {
    array(name + ".weights", layer.weights.data(), std::to_string(Inputs) + " " + std::to_string(Outputs));
    add(name + ".biases", layer.biases);
  }
  template <std::size_t... Sizes>
  void add(const std::string& name, const dsp::Network<Sizes...>& network) {
    add(name + ".first", network.first);
    add(name + ".second", network.second);
    add(name + ".last", network.last);
  }
  template <std::size_t Width, std::size_t Dilation>
  void add(const std::string& name, const dsp::CausalConvolution<Width, Dilation>& block) {
    add(name + ".taps", block.taps);
    say("dilation", name, Dilation);
  }
  void add_parts();
  void add_weights();
  void add_names();
  void add_constants();

  methods::FusionModel model_{};
  std::ostringstream lines_;
};

Layout::Layout() {
  lines_.precision(17);
  add_parts();
  add_weights();
  add_names();
  add_constants();
}

void Layout::add_parts() {
#define PART(name) say("part", #name, decltype(model_.name)::inputs)
  PART(tracker);
  PART(upright);
  PART(breaths);
  PART(verdict);
  PART(waveform);
  PART(pauses);
#undef PART
}

void Layout::add_weights() {
#define WEIGHTS(path) add(#path, model_.path)
  WEIGHTS(tracker.evidence.clue_weights);
  WEIGHTS(tracker.evidence.conditions);
  WEIGHTS(tracker.evidence.second);
  WEIGHTS(tracker.evidence.gains);
  WEIGHTS(tracker.step_odds);
  WEIGHTS(upright.gains);
  WEIGHTS(breaths.entry);
  WEIGHTS(breaths.first);
  WEIGHTS(breaths.second);
  WEIGHTS(breaths.third);
  WEIGHTS(breaths.fourth);
  WEIGHTS(breaths.exit);
  WEIGHTS(verdict.blend);
  WEIGHTS(verdict.doubts);
  WEIGHTS(waveform.slow);
  WEIGHTS(waveform.ordinary);
  WEIGHTS(waveform.fast);
  WEIGHTS(pauses.held.first);
  WEIGHTS(pauses.held.update);
  WEIGHTS(pauses.held.second);
  WEIGHTS(pauses.held.last);
  WEIGHTS(pauses.slope);
  WEIGHTS(pauses.shift);
  WEIGHTS(pauses.claimed_from);
#undef WEIGHTS
}

void Layout::add_names() {
  say("names", "clues", EUPNEA_CLUES(EUPNEA_QUOTED));
  say("names", "conditions", EUPNEA_CONDITIONS(EUPNEA_QUOTED));
  say("names", "doubts", EUPNEA_DOUBTS(EUPNEA_QUOTED));
}

void Layout::add_constants() {
  using rate::RateGrid, rate::Clock, rate::WaveShaper;
  say("constant", "model_floats", sizeof model_ / sizeof(float));
  say("constant", "bins", RateGrid::bins);
  say("constant", "first_bpm", RateGrid::first_bpm);
  say("constant", "bend_bpm", RateGrid::bend_bpm);
  say("constant", "growth", RateGrid::growth);
  say("constant", "window_s", Clock::window_s);
  say("constant", "step_s", Clock::step_s);
  say("constant", "first_centre_s", Clock::first_centre_s);
  say("constant", "frame_step_s", Clock::frame_step_s);
  say("constant", "waveform_hz", waveform_hz);
  say("constant", "breath_stride", rate::BreathModel::stride);
  say("constant", "breath_delay", rate::BreathDecoder::delay);
  say("constant", "reach_unit_bpm", rate::VerdictModel::reach_unit_bpm);
  say("constant", "signed_taps", WaveShaper::signed_taps);
  say("constant", "mix_tap", WaveShaper::span - 1 - WaveShaper::ahead);
  say("constant", "still_step_s", events::Stillness::step_s);
  say("constant", "still_stretch_s", events::Stillness::stretch_s);
  say("constant", "after_unit_s", events::PauseModel::after_unit_s);
}

}  // namespace

extern "C" const char* probe_layout() {
  static const std::string text = Layout().text();
  return text.c_str();
}
