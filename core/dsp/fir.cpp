#include "dsp/fir.hpp"

#include <array>

#include "dsp/fir_design.hpp"
#include "dsp/simd.hpp"

namespace eupnea::dsp {

CentredFir::CentredFir(std::span<const double> taps, double stride)
    : taps_(taps.begin(), taps.end()), stride_(stride), half_(std::ssize(taps) / 2), input_(-half_) {}

std::span<const float> CentredFir::push(std::span<const float> samples, bool last) {
  output_.clear();
  while (!samples.empty() && input_.end() < 0) input_.push(samples.front());
  input_.append(samples);
  received_ += std::ssize(samples);
  if (received_ == 0) return output_;
  while (last && input_.end() <= received_ + half_) input_.push(input_[input_.end() - 1]);

  for (;; ++produced_) {
    const double position = static_cast<double>(produced_) * stride_;
    const auto index = static_cast<std::int64_t>(position);
    if (index + half_ + 1 >= input_.end()) {
      input_.drop_before(std::min(index - half_, input_.end() - 1));
      return output_;
    }
    const auto fraction = static_cast<float>(position - static_cast<double>(index));
    const float value = centred_on(index);
    output_.push_back(fraction == 0 ? value : value + fraction * (centred_on(index + 1) - value));
  }
}

float CentredFir::centred_on(std::int64_t index) const {
  return dot(input_.view(index - half_, std::ssize(taps_)).data(), taps_.data(), taps_.size());
}

CentredFir resampler(double from_hz, double to_hz) {
  if (from_hz <= to_hz) return CentredFir(std::array{1.0}, from_hz / to_hz);
  const KaiserBand band{.high_hz = to_hz / 2, .transition_hz = to_hz / 4, .attenuation_db = 60};
  return CentredFir(kaiser_fir(band, from_hz), from_hz / to_hz);
}

}  // namespace eupnea::dsp
