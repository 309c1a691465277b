#include "rate/fusion/wave_shaper.hpp"

#include <algorithm>

#include "dsp/simd.hpp"

namespace eupnea::rate {
namespace {

constexpr double ordinary_bpm = 14;
constexpr double pace_ratio = 3;      // Slow and fast breathing lie this factor either side.
constexpr float pace_memory = 0.94F;  // Per sample, so that the filter never jumps.
constexpr float sum_memory = 0.93F;

}  // namespace

void WaveShaper::add(const WaveSample& sample, double rate_bpm, std::vector<float>& out) {
  const bool known = !std::isnan(sample.mix);
  sums_[0] = sum_memory * sums_[0] + (1 - sum_memory) * recent_[0].mix + 1e-9F;
  sums_[1] = sum_memory * sums_[1] + (1 - sum_memory) * recent_[0].shape + 1e-9F;
  std::copy(recent_.begin() + 1, recent_.end(), recent_.begin());
  recent_.back() = known ? sample : unknown;
  known_ = known_ << 1U | (known ? 1U : 0U);
  if (rate_bpm != rate_bpm_ && !std::isnan(rate_bpm)) {
    rate_bpm_ = rate_bpm;
    wanted_pace_ =
        static_cast<float>(std::clamp(std::log(rate_bpm / ordinary_bpm) / std::log(pace_ratio), -1.0, 1.0));
  }
  pace_ = std::lerp(wanted_pace_, pace_, samples_ == 0 ? 0 : pace_memory);
  if (++samples_ <= std::int64_t{ahead}) return;

  struct {
    std::array<float, taps> values;
    float pace;
  } inputs{{}, pace_};
  float* next = inputs.values.data();
  for (const WaveSample& each : recent_) *next++ = each.mix;
  for (std::size_t i = span - 11; i < span; i += 2) {
    for (const float view : {recent_[i].shape, recent_[i].interval, recent_[i].plain}) *next++ = view;
  }
  next = std::copy(sums_.begin(), sums_.end(), next);
  for (std::size_t i = 1; i < span; i += 2) {
    for (const float part : {recent_[i].in_step, recent_[i].across}) *next++ = part;
  }
  const bool present = (known_ >> ahead & 1U) != 0;
  watcher_("taps", present ? &inputs : nullptr);
  const auto through = [&](const std::array<float, taps>& filter) {
    return dsp::dot(filter.data(), inputs.values.data(), taps);
  };
  out.push_back(present ? std::lerp(through(model_.ordinary), through(pace_ < 0 ? model_.slow : model_.fast),
                                    std::abs(pace_))
                        : NAN);
}

void WaveShaper::finish(std::vector<float>& out) {
  // The last sample stands in for those that never came.
  const WaveSample last = recent_.back();
  for (std::size_t i = 0; i < ahead; ++i) add(last, rate_bpm_, out);
}

}  // namespace eupnea::rate
