#include "ecg/splice_watch.hpp"

#include <algorithm>
#include <cmath>

#include "dsp/simd.hpp"

namespace eupnea::ecg {
namespace {

constexpr double shortest_interval_s = 0.2;
constexpr double longest_interval_s = 2.5;
constexpr double least_change_s = 0.012;  // From one interval to the next.

constexpr float least_jump = 0.02F;  // Of the ECG's height ...
constexpr float least_contrast = 5;  // ... and times the largest among its neighbours.
constexpr std::size_t neighbours = 8;

// A jump in a shorter interval counts 1, and one in a longer interval counts against.
constexpr double counter_evidence = 3;
constexpr double ongoing_evidence = 1;
constexpr double likely_evidence = 3.5;
constexpr double certain_evidence = 8;
constexpr double most_evidence = 12;
constexpr double memory_s = 60;

/// How far the step after each of four samples stands out from the steps on either side.
dsp::Float4 jumps_at(const float* samples) {
  const dsp::Float4 step = dsp::load4(samples + 1) - dsp::load4(samples);
  return dsp::abs4(1.5F * step - 0.5F * (dsp::load4(samples + 2) - dsp::load4(samples - 1)));
}

bool stands_alone(const float* sample, float jump) {
  // A jump also shows, at half its size, one sample before and after.
  const dsp::Float4 before = dsp::max4(jumps_at(sample - neighbours), jumps_at(sample - 5));
  const dsp::Float4 after = dsp::max4(jumps_at(sample + 2), jumps_at(sample + neighbours - 3));
  return jump > least_contrast * dsp::largest4(dsp::max4(before, after));
}

bool has_jump(std::span<const float> samples) {
  const auto [low, high] = dsp::range_of(samples);
  const float least = least_jump * (high - low);
  for (std::size_t at = neighbours + 1; at + neighbours + 6 <= samples.size(); at += 4) {
    const dsp::Float4 jumps = jumps_at(&samples[at]);
    if (dsp::lanes_of(jumps > least) == 0) continue;
    // Every QRS gets this far. The two nearest neighbours rule it out, for four samples at once.
    const dsp::Float4 nearest = dsp::max4(jumps_at(&samples[at - 2]), jumps_at(&samples[at + 2]));
    if (dsp::lanes_of(jumps > least_contrast * nearest) == 0) continue;
    for (std::size_t lane = 0; lane < 4; ++lane) {
      if (jumps[lane] > least && stands_alone(&samples[at + lane], jumps[lane])) return true;
    }
  }
  return false;
}

}  // namespace

bool SpliceWatch::follow(const History& history, std::size_t lead, double time_s) {
  const double interval_s = time_s - last_s_;
  const double change_s = interval_s - last_interval_s_;
  const bool comparable =
      std::max(interval_s, last_interval_s_) < longest_interval_s && interval_s > shortest_interval_s;
  evidence_ *= std::max(0.0, 1 - interval_s / memory_s);
  if (comparable && std::abs(change_s) > least_change_s && history.is_whole(lead, last_s_, time_s)) {
    const auto count = static_cast<std::size_t>(interval_s * sample_rate_hz_);
    if (has_jump(history.view(lead, static_cast<std::int64_t>(last_s_ * sample_rate_hz_), count)))
      evidence_ =
          std::clamp(evidence_ + (change_s < 0 ? 1 : -counter_evidence), -most_evidence, most_evidence);
  }
  last_s_ = time_s;
  last_interval_s_ = interval_s;
  spliced_ = evidence_ > (spliced_ ? ongoing_evidence : likely_evidence);
  certain_ = certain_ || evidence_ > certain_evidence;
  return spliced_;
}

}  // namespace eupnea::ecg
