#include "rate/fusion/breath_decoder.hpp"

#include <cmath>
#include <numbers>

namespace eupnea::rate {
namespace {

static_assert(breath_input::guide_across == breath_input::guide + 1 &&
              breath_input::guide_drift == breath_input::guide + 2);
constexpr float furthest_back =
    0.35F;  // In cycles. Breathing runs forward, so a longer step back is one ahead.

}  // namespace

void BreathDecoder::add(const WaveSample& sample, const Tracked& now, const Tracked& earlier,
                        std::vector<Moment>& out) {
  const BreathInputs::Row row = inputs_.next(sample, now, earlier);
  watcher_("samples", &row);
  std::copy(row.begin(), row.end(), &rows_[filled_ * row.size()]);
  if (++filled_ < BreathModel::stride) return;
  filled_ = 0;
  step(out);
}

void BreathDecoder::step(std::vector<Moment>& out) {
  const BreathModel& m = *model_;
  const auto said = m.exit(
      m.fourth(m.third(m.second(m.first(dsp::rectified(m.entry(rows_)), first_), second_), third_), fourth_));
  for (std::size_t i = 0; i < BreathModel::stride; ++i) {
    const float cosine = said[i];
    const float sine = said[BreathModel::stride + i];
    const float phase = std::atan2(sine, cosine) / (2 * std::numbers::pi_v<float>);
    const float* guide = &rows_[i * breath_input::count + breath_input::guide];
    const float turn = phase - phase_;
    phase_ = phase;
    out.push_back({turn - std::floor(turn + furthest_back), phase, std::sqrt(cosine * cosine + sine * sine),
                   said[2 * BreathModel::stride + i], guide[0] * guide[0] + guide[1] * guide[1],
                   std::abs(guide[2])});
  }
}

BreathDecoder BreathDecoder::branch() const {
  BreathDecoder copy = *this;
  copy.watcher_ = {};
  return copy;
}

}  // namespace eupnea::rate
