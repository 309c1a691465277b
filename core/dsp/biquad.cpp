#include "dsp/biquad.hpp"

#include <cmath>
#include <numbers>

namespace eupnea::dsp {

BiquadChain BiquadChain::low_pass(int order, double cutoff_hz, double sample_rate_hz) {
  BiquadChain chain;
  chain.add_butterworth(false, order, cutoff_hz, sample_rate_hz);
  return chain;
}

BiquadChain BiquadChain::high_pass(int order, double cutoff_hz, double sample_rate_hz) {
  BiquadChain chain;
  chain.add_butterworth(true, order, cutoff_hz, sample_rate_hz);
  return chain;
}

BiquadChain BiquadChain::band_pass(int order, double low_hz, double high_hz, double sample_rate_hz) {
  BiquadChain chain = high_pass(order, low_hz, sample_rate_hz);
  chain.add_butterworth(false, order, high_hz, sample_rate_hz);
  return chain;
}

void BiquadChain::add_butterworth(bool high, int order, double cutoff_hz, double sample_rate_hz) {
  const double k = std::tan(std::numbers::pi * cutoff_hz / sample_rate_hz);
  for (int pair = 0; pair < order / 2; ++pair) {
    const double damping = 2 * std::sin(std::numbers::pi * (2 * pair + 1) / (2 * order));
    const double norm = 1 / (1 + damping * k + k * k);
    const double b0 = high ? norm : k * k * norm;
    sections_.push_back(
        {b0, high ? -2 * b0 : 2 * b0, b0, 2 * (k * k - 1) * norm, (1 - damping * k + k * k) * norm});
  }
}

void BiquadChain::settle(double value) {
  for (Section& s : sections_) {
    const double out = value * (s.b0 + s.b1 + s.b2) / (1 + s.a1 + s.a2);
    s.z1 = out - s.b0 * value;
    s.z2 = s.b2 * value - s.a2 * out;
    value = out;
  }
}

}  // namespace eupnea::dsp
