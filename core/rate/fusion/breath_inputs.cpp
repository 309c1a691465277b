#include "rate/fusion/breath_inputs.hpp"

#include <algorithm>
#include <cmath>

#include "dsp/simd_math.hpp"
#include "eupnea/output.hpp"

namespace eupnea::rate {
namespace {

constexpr auto samples_per_minute = static_cast<float>(60 * waveform_hz);
constexpr auto size_memory = static_cast<float>(10 * waveform_hz);
constexpr float tallest_wave = 5;  // In mean sizes.
// Each of the guide's two low-passes remembers a third of a cycle, or 2 s if that is longer.
constexpr float guide_cycles = 1.0F / 3;
constexpr auto least_guide_memory = static_cast<float>(2 * waveform_hz);

}  // namespace

BreathInputs::Row BreathInputs::next(const WaveSample& sample, const Tracked& now, const Tracked& earlier) {
  namespace input = breath_input;
  Row row{};
  const bool known = !std::isnan(sample.mix);
  if (known) {
    known_ = std::min(known_ + 1, size_memory);
    mix_size_ += (std::abs(sample.mix) + 1e-4F - mix_size_) / known_;
    plain_size_ += (std::abs(sample.plain) + 1e-2F - plain_size_) / known_;
    const auto scaled = [](float wave, float size) {
      return std::clamp(wave / size, -tallest_wave, tallest_wave);
    };
    row[input::mix] = scaled(sample.mix, mix_size_);
    row[input::plain] = scaled(sample.plain, plain_size_);
    row[input::shape] = scaled(sample.shape, plain_size_);
    row[input::interval] = scaled(sample.interval, plain_size_);
    row[input::slow_waves] = scaled(sample.slow_waves, plain_size_);
    row[input::baseline] = scaled(sample.baseline, plain_size_);
    row[input::muscle] = scaled(sample.muscle, plain_size_);
    row[input::beat_rate] = sample.beat_rate;
    row[input::beat_place] = sample.beat_place;
  }
  const dsp::Float4 logs = dsp::rough_log4(
      dsp::Float4{known ? sample.rest + 0.1F : 1, known ? mix_size_ + 0.02F : 1, earlier.rate_bpm, 1});
  row[input::rest] = logs[0];
  row[input::loudness] = logs[1];
  row[input::tracked_rate] = logs[2];
  row[input::tracked_doubt] = earlier.log_doubt;
  follow_guide(row[input::mix], now.rate_bpm, row);
  return row;
}

/// Complex demodulation along the tracked rate. The low-passes lag by about `delay`, so their output is
/// turned back up by the phase that the tracked rate had then.
void BreathInputs::follow_guide(float mix, float rate_bpm, Row& row) {
  const float cycles = rate_bpm / samples_per_minute;
  tracked_cycles_ += cycles;
  if (tracked_cycles_ >= 1) tracked_cycles_ -= 1;
  const dsp::Float4 sines = dsp::sine_of_turns4(dsp::Float4{0.25F, 0, 0, 0} + tracked_cycles_);
  const float fresh = std::min(cycles / guide_cycles, 1 / least_guide_memory);
  smoothed_[0] += fresh * (std::complex{mix * sines[0] + 1e-9F, 1e-9F - mix * sines[1]} - smoothed_[0]);
  smoothed_[1] += fresh * (smoothed_[0] - smoothed_[1]);
  const auto [first, second] = smoothed_;
  std::complex<float>& turn = turns_[samples_++ % delay];
  row[breath_input::guide] = second.real() * turn.real() - second.imag() * turn.imag();
  row[breath_input::guide_across] = second.real() * turn.imag() + second.imag() * turn.real();
  row[breath_input::guide_drift] =
      (first.imag() * second.real() - first.real() * second.imag()) / (std::norm(second) + 0.05F);
  turn = {sines[0], sines[1]};
}

}  // namespace eupnea::rate
