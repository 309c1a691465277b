#include "ecg/beat_reader.hpp"

#include "dsp/simd.hpp"

namespace eupnea::ecg {
namespace {

constexpr double level_s = 0.1;
constexpr double bend_s = 0.004;

}  // namespace

void BeatReader::read_levels(const History& history, std::size_t lead, double first_s, double step_s,
                             std::span<float> out) {
  const double width = level_s * sample_rate_hz_;
  for (std::size_t i = 0; i < out.size(); ++i) {
    const double middle_s = first_s + step_s * static_cast<double>(i);
    if (!history.is_whole(lead, middle_s - level_s / 2, middle_s + level_s / 2)) {
      out[i] = NAN;
      continue;
    }
    // Sample n stands for the time from n - 1/2 to n + 1/2, and the two at the edges count in part.
    const double from = middle_s * sample_rate_hz_ - width / 2 + 0.5;
    const double first = std::floor(from);
    const auto whole = static_cast<std::size_t>(from + width - first);
    const float* samples = history.view_or_copy(lead, static_cast<std::int64_t>(first), whole + 1, spare_);
    dsp::Float4 sums{};
    std::size_t k = 0;
    for (; k + 4 <= whole; k += 4) sums += dsp::load4(samples + k);
    for (; k < whole; ++k) sums[0] += samples[k];
    const double edges =
        samples[whole] * (from + width - first - static_cast<double>(whole)) - samples[0] * (from - first);
    out[i] = static_cast<float>((dsp::sum4(sums) + edges) / width);
  }
}

float BeatReader::roughness(const History& history, std::size_t lead, double first_s, double duration_s) {
  const auto lag = static_cast<std::size_t>(std::max(1.0, bend_s * sample_rate_hz_ + 0.5));
  const std::size_t count = dsp::round_up4(static_cast<std::size_t>(duration_s * sample_rate_hz_) + 1);
  const float* samples = history.view_or_copy(lead, static_cast<std::int64_t>(first_s * sample_rate_hz_),
                                              count + 2 * lag, spare_);
  dsp::Float4 sums{};
  for (std::size_t k = 0; k < count; k += 4) {
    const dsp::Float4 bend =
        dsp::load4(samples + k + lag) - 0.5F * (dsp::load4(samples + k) + dsp::load4(samples + k + 2 * lag));
    sums += dsp::abs4(bend);
  }
  return dsp::sum4(sums) / static_cast<float>(count);
}

}  // namespace eupnea::ecg
