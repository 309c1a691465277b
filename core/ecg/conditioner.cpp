#include "ecg/conditioner.hpp"

#include <algorithm>
#include <cmath>

namespace eupnea::ecg {
namespace {

constexpr float largest_value = 1e12F;  // Beyond it, sums of squares overflow: such a sample is missing.
constexpr float wild_offset_ratio = 1000;
constexpr double harmless_gap_s = 0.012;  // A straight line across this much keeps a QRS usable.
constexpr double short_gap_s = 0.125;  // The baseline holds across this much, and one beat at most is lost.
constexpr double flat_after_s = 2.2;   // Longer than the quiet between two beats at 30/min.
constexpr double shortest_clip_s = 0.02;  // No natural peak stays level for this long.
constexpr double harmless_clip_s = 0.09;  // In a step. A QRS that lost only its tip still shows breathing.
constexpr double longest_clip_s = 0.25;   // A longer level run is the baseline of a clean signal.
constexpr double clip_edge_s = 0.008;     // A clipped wave runs into the rail: within this time ...
constexpr float clip_edge_share = 0.06F;  // ... it moves by this share of the signal's swing.

/// Subtracts the offset, widens `low` and `high` to the result, and says whether all of it is usable.
bool shift(std::span<const float> in, float offset, std::span<float> out, float& low, float& high) {
  dsp::Float4 lows = dsp::splat4(in[0] - offset);
  dsp::Float4 highs = lows;
  dsp::Float4 sums{};
  const auto take = [&](dsp::Float4 value) {
    lows = dsp::min4(lows, value);
    highs = dsp::max4(highs, value);
    sums += value;
  };
  std::size_t i = 0;
  for (; i + 4 <= in.size(); i += 4) {
    const dsp::Float4 value = dsp::load4(&in[i]) - offset;
    dsp::store4(&out[i], value);
    take(value);
  }
  for (; i < in.size(); ++i) take(dsp::splat4(out[i] = in[i] - offset));
  low = dsp::smallest4(lows);
  high = dsp::largest4(highs);
  return std::isfinite(dsp::sum4(sums)) && low > -largest_value && high < largest_value;
}

std::size_t count_equal(std::span<const float> values, float wanted) {
  decltype(dsp::Float4{} == dsp::Float4{}) counts{};
  for (std::size_t i = 0; i + 4 <= values.size(); i += 4) counts -= dsp::load4(&values[i]) == wanted;
  return static_cast<std::size_t>(counts[0] + counts[1] + counts[2] + counts[3]);
}

}  // namespace

Reason Conditioner::condition(std::span<const float> in, std::span<float> out) {
  gaps_.clear();
  if (in.empty()) return Reason::none;
  forget_wild_offset(in);
  Range range;
  if (!started_ || missing_run_ > 0 || !shift(in, offset_, out, range.low, range.high)) {
    if (bridge(in, out)) return Reason::gap;
    shift(out, 0, out, range.low, range.high);
  }
  const Reason fault = judge(out, range);
  last_ = out.back();
  return fault;
}

void Conditioner::forget_wild_offset(std::span<const float> in) {
  // An offset that was taken from a wild sample would round the signal away for good.
  const auto dwarfed = [this](float value) {
    return std::abs(value) * wild_offset_ratio < std::abs(offset_);
  };
  dwarfed_steps_ = std::all_of(in.begin(), in.end(), dwarfed) ? dwarfed_steps_ + 1 : 0;
  if (dwarfed_steps_ > recent_steps) offset_ = 0;
}

bool Conditioner::bridge(std::span<const float> in, std::span<float> out) {
  const auto harmless = static_cast<std::size_t>(harmless_gap_s * sample_rate_hz_);
  const auto longest = static_cast<std::size_t>(short_gap_s * sample_rate_hz_);
  bool gap = false;
  float held = last_;
  for (std::size_t i = 0; i < in.size(); ++i) {
    if (!(std::abs(in[i]) < largest_value)) {
      out[i] = held;
      if (++missing_run_ > longest) gap = true;
      continue;
    }
    if (missing_run_ > harmless) gaps_.push_back({i, missing_run_});
    if (!started_ || missing_run_ > longest) offset_ = in[i] - held;
    out[i] = in[i] - offset_;
    for (std::size_t back = 1; back <= std::min(missing_run_, i); ++back) {
      out[i - back] =
          out[i] + (held - out[i]) * static_cast<float>(back) / static_cast<float>(missing_run_ + 1);
    }
    started_ = true;
    missing_run_ = 0;
    held = out[i];
  }
  if (missing_run_ > harmless) gaps_.push_back({in.size(), missing_run_});
  if (gap) last_ = held;
  return gap;
}

Reason Conditioner::judge(std::span<const float> values, Range range) {
  if (steps_ == 0) {
    lows_.fill(range.low);
    highs_.fill(range.high);
  }
  lows_[steps_ % recent_steps] = range.low;
  highs_[steps_++ % recent_steps] = range.high;
  const Range wide{dsp::range_of(lows_).low, dsp::range_of(highs_).high};
  const float swing = wide.high - wide.low;
  if (range.low == range.high) {
    if (constant_s_ == 0) stuck_on_rail_ = swing > 0 && (range.low == wide.low || range.high == wide.high);
    constant_s_ += static_cast<double>(values.size()) / sample_rate_hz_;
    if (constant_s_ < flat_after_s && swing > 0) return Reason::none;
    return stuck_on_rail_ ? Reason::clipped : Reason::flat;
  }
  constant_s_ = 0;
  const bool clipped = (range.high == wide.high && hits_rail(values, range.high, swing)) ||
                       (range.low == wide.low && hits_rail(values, range.low, swing));
  return clipped ? Reason::clipped : Reason::none;
}

bool Conditioner::hits_rail(std::span<const float> values, float rail, float swing) const {
  const auto shortest = static_cast<std::size_t>(std::max(3.0, std::ceil(shortest_clip_s * sample_rate_hz_)));
  const std::size_t on_rail = count_equal(values, rail);
  const double on_rail_s = static_cast<double>(on_rail) / sample_rate_hz_;
  if (on_rail_s < harmless_clip_s || on_rail_s > longest_clip_s) return false;
  const auto edge = static_cast<std::size_t>(std::ceil(clip_edge_s * sample_rate_hz_));
  std::size_t run = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    run = values[i] == rail ? run + 1 : 0;
    if (run == shortest && i + 1 >= run + edge &&
        std::abs(values[i + 1 - run - edge] - rail) > clip_edge_share * swing) {
      return true;
    }
  }
  return false;
}

}  // namespace eupnea::ecg
