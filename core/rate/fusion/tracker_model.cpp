#include "rate/fusion/tracker_model.hpp"

#include <cmath>

namespace eupnea::rate {
namespace {

constexpr std::size_t bins = RateGrid::bins;
constexpr float least_effect = 1e-3F;  // On a log likelihood, if all of a unit's inputs move by 1.

void run_unit(std::span<const PerRate> inputs, const float* weights, std::size_t stride, float bias,
              PerRate& out) {
  dsp::mix_rows<bins>(inputs[0].data(), bins, weights, stride, inputs.size(), out.data());
  for (std::size_t i = 0; i < bins; i += 4)
    dsp::store4(&out[i], dsp::max4(dsp::load4(&out[i]) + bias, dsp::Float4{}));
}

}  // namespace

EvidenceNetwork::Units EvidenceNetwork::live_units() const {
  Units live;
  for (std::size_t h = 0; h < second_units; ++h) {
    float weight = 0;
    for (std::size_t i = 0; i < first_units; ++i) weight += std::abs(second.weights[i * second_units + h]);
    live[h] = weight * std::abs(gains[h]) >= least_effect;
  }
  return live;
}

PerRate EvidenceNetwork::operator()(const Clues& clues, Units live) const {
  const auto biases = conditions(clues.conditions);
  alignas(dsp::Float4) std::array<PerRate, first_units> hidden;
  for (std::size_t h = 0; h < first_units; ++h)
    run_unit(clues.rates, &clue_weights[h], first_units, biases[h], hidden[h]);
  PerRate sums{};
  for (std::size_t h = 0; h < second_units; ++h) {
    if (!live[h]) continue;
    PerRate value;
    run_unit(hidden, &second.weights[h], second_units, second.biases[h], value);
    dsp::add_scaled(sums.data(), value.data(), gains[h], bins);
  }
  return sums;
}

}  // namespace eupnea::rate
