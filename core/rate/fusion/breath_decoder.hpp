#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "dsp/causal_convolution.hpp"
#include "rate/fusion/breath_inputs.hpp"
#include "rate/fusion/watcher.hpp"

namespace eupnea::rate {

/// A temporal convolutional network, which takes one second of samples at each step.
struct BreathModel {
  static constexpr std::string_view inputs = EUPNEA_BREATH_INPUTS(EUPNEA_QUOTED);
  static constexpr std::size_t stride = 4;
  static constexpr std::size_t width = 32;
  /// The cosine of the breath's phase at each sample, then its sine, then the log odds of a breath's peak.
  static constexpr std::size_t outputs = 3;

  dsp::Layer<stride * breath_input::count, width> entry;
  dsp::CausalConvolution<width, 1> first;
  dsp::CausalConvolution<width, 2> second;
  dsp::CausalConvolution<width, 4> third;
  dsp::CausalConvolution<width, 1> fourth;
  dsp::Layer<width, stride * outputs> exit;
};

/// What the network holds of the breathing at one sample.
struct Moment {
  float turn;     ///< Cycles since the sample before. It can be negative.
  float phase;    ///< In cycles, from -0.5 to 0.5. The lungs are fullest at 0.
  float clarity;  ///< How sure that phase is, 0 to about 1.
  float peak;  ///< The log odds that a breath peaks here. It shows a quick breath that the phase slides over.
  float guide = 0;  ///< The power of the guide ...
  float drift = 0;  ///< ... and how fast it turns against the tracked rate, either way.
};

/// Decodes the breathing breath by breath, where the tracker smooths over single breaths. It delays by under
/// 4 s.
class BreathDecoder {
 public:
  static constexpr std::size_t delay = BreathInputs::delay;

  BreathDecoder(const BreathModel& model, Watcher watcher) : model_(&model), watcher_(watcher) {}

  /// Takes the next sample, and appends the moments that it completes. Those count from `delay` before time
  /// 0.
  void add(const WaveSample& sample, const Tracked& now, const Tracked& earlier, std::vector<Moment>& out);
  /// A copy that nobody watches, to run on past the end of what is known.
  [[nodiscard]] BreathDecoder branch() const;

 private:
  void step(std::vector<Moment>& out);

  const BreathModel* model_;
  Watcher watcher_;
  BreathInputs inputs_;
  std::array<float, BreathModel::stride * breath_input::count> rows_{};
  std::size_t filled_ = 0;
  decltype(BreathModel::first)::Memory first_;
  decltype(BreathModel::second)::Memory second_;
  decltype(BreathModel::third)::Memory third_;
  decltype(BreathModel::fourth)::Memory fourth_;
  float phase_ = 0;
};

}  // namespace eupnea::rate
