#include "rate/fusion/rate_tracker.hpp"

#include <numeric>

#include "dsp/simd_math.hpp"

namespace eupnea::rate {
namespace {

constexpr std::size_t bins = RateGrid::bins;
constexpr float habit_memory = 0.97F;  // Per frame.
constexpr float deepest_doubt =
    25;  // A log likelihood is cut off this far under the best, to stay a normal float.

/// The product of two beliefs, scaled to add up to 1.
PerRate combine(const PerRate& a, const PerRate& b) {
  const float scale = 1 / dsp::dot(a.data(), b.data(), bins);
  PerRate out;
  for (std::size_t i = 0; i < bins; i += 4)
    dsp::store4(&out[i], dsp::load4(&a[i]) * scale * dsp::load4(&b[i]));
  return out;
}

PerRate spread(const PerRate& belief, const std::array<PerRate, bins>& steps) {
  PerRate out;
  dsp::mix_rows<bins>(steps[0].data(), bins, belief.data(), 1, bins, out.data());
  return out;
}

}  // namespace

RateTracker::RateTracker(const TrackerModel& model) : model_(model) {
  for (std::size_t from = 0; from < bins; ++from) {
    float sum = 0;
    for (std::size_t to = 0; to < bins; ++to)
      sum += forward_[from][to] = model.step_odds[from > to ? from - to : to - from];
    for (std::size_t to = 0; to < bins; ++to) backward_[to][from] = forward_[from][to] /= sum;
  }
}

const PerRate& RateTracker::add(const Clues* clues) {
  PerRate prior;
  prior.fill(1);
  if (count_ > 0) prior = spread(frame(size() - 1).belief, forward_);
  Frame& next = frames_[count_++ % kept_frames];
  for (std::size_t i = 0; i < bins; i += 4)
    dsp::store4(&habit_[i], dsp::flush4(habit_memory * dsp::load4(&habit_[i]) +
                                        (1 - habit_memory) * dsp::load4(&next.belief[i])));
  next.empty = clues == nullptr;
  next.likelihood.fill(1);
  if (clues != nullptr) {
    next.clues = *clues;
    const PerRate evidence = model_.evidence(*clues);
    const float best = largest(evidence);
    for (std::size_t i = 0; i < bins; i += 4) {
      const dsp::Float4 doubt = dsp::min4(dsp::splat4(deepest_doubt), best - dsp::load4(&evidence[i]));
      dsp::store4(&next.likelihood[i], dsp::exp4(-doubt));
    }
  }
  return next.belief = combine(prior, next.likelihood);
}

Path RateTracker::look_back() {
  Path path{.frames = size()};
  PerRate later;
  later.fill(1);
  for (std::size_t back = 1; back <= size(); ++back) {
    Frame& at = frames_[(count_ - back) % kept_frames];
    at.hindsight = combine(at.belief, later);
    if (back < size()) later = spread(combine(later, at.likelihood), backward_);
    const float bin = quantile_bin(at.hindsight, 0.5F);
    const float doubt = share_beyond(at.hindsight, nearest_bin(bin), Path::near_bins) + 1e-3F;
    path.points[size() - back] = {bin, static_cast<float>(RateGrid::bpm(bin)), doubt, std::log(doubt)};
    if (at.empty) ++path.empty;
  }
  return path;
}

float quantile_bin(const PerRate& belief, float share) {
  float below = 0;
  std::size_t bin = 0;
  for (; bin + 4 < bins; bin += 4) {
    const float further = below + dsp::sum4(dsp::load4(&belief[bin]));
    if (further >= share) break;
    below = further;
  }
  for (; bin + 1 < bins && below + belief[bin] < share; ++bin) below += belief[bin];
  return static_cast<float>(bin) - 0.5F + (share - below) / belief[bin];
}

std::size_t nearest_bin(float bin) {
  return static_cast<std::size_t>(std::clamp(bin + 0.5F, 0.0F, bins - 1.0F));
}

float share_beyond(const PerRate& belief, std::size_t bin, std::size_t reach) {
  const auto near =
      std::span(belief).first(std::min(bin + reach + 1, belief.size())).subspan(bin - std::min(bin, reach));
  return std::max(0.0F, 1 - std::accumulate(near.begin(), near.end(), 0.0F));
}

}  // namespace eupnea::rate
