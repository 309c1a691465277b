#include "rate/fusion/tracker_model.hpp"

namespace eupnea::rate {
namespace {

constexpr std::size_t bins = RateGrid::bins;

void run_unit(std::span<const PerRate> inputs, const float* weights, std::size_t stride, float bias,
              PerRate& out) {
  dsp::mix_rows<bins>(inputs[0].data(), bins, weights, stride, inputs.size(), out.data());
  for (std::size_t i = 0; i < bins; i += 4)
    dsp::store4(&out[i], dsp::max4(dsp::load4(&out[i]) + bias, dsp::Float4{}));
}

}  // namespace

PerRate EvidenceNetwork::operator()(const Clues& clues) const {
  const auto biases = conditions(clues.conditions);
  alignas(dsp::Float4) std::array<PerRate, first_units> hidden;
  for (std::size_t h = 0; h < first_units; ++h)
    run_unit(clues.rates, &clue_weights[h], first_units, biases[h], hidden[h]);
  PerRate sums{};
  for (std::size_t h = 0; h < second_units; ++h) {
    PerRate value;
    run_unit(hidden, &second.weights[h], second_units, second.biases[h], value);
    dsp::add_scaled(sums.data(), value.data(), gains[h], bins);
  }
  return sums;
}

}  // namespace eupnea::rate
