#include "ecg/beat_shapes.hpp"

#include <algorithm>
#include <cmath>

#include "dsp/detrend.hpp"
#include "dsp/stats.hpp"

namespace eupnea::ecg {
namespace {

// A beat is of a kind if its correlation with the template falls short of 1 by no more than a few times what
// is usual just now, within limits, and if it is of about the same size.
constexpr float mismatch_factor = 8;
constexpr float least_mismatch = 0.1F;
constexpr float most_mismatch = 0.25F;
constexpr float size_tolerance = 1.8F;
constexpr float resized_likeness =
    0.97F;  // A beat so like the usual ones differs in size by a change of gain.
constexpr float template_beats = 24;
constexpr float vote_memory = 0.96F;
constexpr float premature_vote = 0.3F;  // So that in bigeminy the beat that comes on time is the usual one.
constexpr float takeover = 1.3F;

}  // namespace

BeatShapes::BeatShapes(std::size_t leads, double sample_rate_hz)
    : reader_(sample_rate_hz), stretches_(leads), aligned_(leads) {
  for (Kind& kind : kinds_) kind.shapes.resize(leads);
}

void BeatShapes::classify(const History& history, std::span<const float> weights, Heartbeat& beat) {
  for (std::size_t lead = 0; lead < stretches_.size(); ++lead) {
    reader_.read(history, lead, beat.time_s - (length / 2.0 + slack) * BeatReader::grid_s, stretches_[lead]);
    dsp::detrend(stretches_[lead]);
  }
  std::size_t chosen = usual_;
  Match best = match(kinds_[usual_], weights);
  mismatches_.add(1 - best.likeness);
  const float same_kind =
      1 - std::clamp(mismatch_factor * mismatches_.quantile(0.3F), least_mismatch, most_mismatch);
  const auto fits = [=](const Match& m) {
    return m.likeness >= same_kind && m.size < size_tolerance && m.size * size_tolerance > 1;
  };
  if (!fits(best) && best.likeness >= resized_likeness) {
    for (Shape& shape : kinds_[usual_].shapes) {
      for (float& value : shape) value *= best.size;
    }
    best.size = 1;
  }
  if (!fits(best)) {
    best = {};
    for (std::size_t i = 0; i < kinds; ++i) {
      if (i == usual_) continue;
      if (const Match m = match(kinds_[i], weights); fits(m) && m.likeness > best.likeness) {
        best = m;
        chosen = i;
      }
    }
  }
  if (!fits(best)) {
    const auto by_votes = [](const Kind& a, const Kind& b) { return a.votes < b.votes; };
    chosen =
        static_cast<std::size_t>(std::min_element(kinds_.begin(), kinds_.end(), by_votes) - kinds_.begin());
    kinds_[chosen].beats = kinds_[chosen].votes = 0;
    best = {0, 1, main_peak_shift(weights)};
  }
  beat.time_s += best.shift * BeatReader::grid_s;
  beat.kind = static_cast<int>(chosen);
  beat.likeness = best.likeness;
  learn(history, weights, kinds_[chosen], beat);
}

bool BeatShapes::vote(const Heartbeat& beat) {
  for (Kind& kind : kinds_) kind.votes = kind.votes > 1e-6F ? kind.votes * vote_memory : 0;
  const auto own = static_cast<std::size_t>(beat.kind);
  kinds_[own].votes += beat.premature ? premature_vote : 1;
  if (kinds_[own].votes > takeover * kinds_[usual_].votes) usual_ = own;
  return own == usual_;
}

BeatShapes::Match BeatShapes::match(const Kind& kind, std::span<const float> weights) const {
  if (kind.beats == 0) return {};
  std::array<float, 2 * slack + 1> products{};
  float template_energy = 0;
  for (std::size_t lead = 0; lead < weights.size(); ++lead) {
    const float* shape = kind.shapes[lead].data();
    template_energy += weights[lead] * dsp::dot(shape, shape, length);
    for (std::size_t at = 0; at < products.size(); ++at) {
      products[at] += weights[lead] * dsp::dot(shape, &stretches_[lead][at], length);
    }
  }
  const auto at =
      static_cast<std::size_t>(std::max_element(products.begin() + 1, products.end() - 1) - products.begin());
  const double fraction = dsp::parabola_peak(products[at - 1], products[at], products[at + 1]);
  const auto product =
      static_cast<float>(products[at] + (products[at + 1] - products[at - 1]) * fraction / 4);
  float energy = 0;
  for (std::size_t lead = 0; lead < weights.size(); ++lead) {
    Shape shape;
    std::copy_n(&stretches_[lead][at], length, shape.begin());
    dsp::detrend(shape);
    energy += weights[lead] * dsp::dot(shape.data(), shape.data(), length);
  }
  if (!(energy > 0 && template_energy > 0)) return {};
  return {std::min(1.0F, product / (std::sqrt(energy) * std::sqrt(template_energy))),
          product / template_energy, static_cast<double>(at) - slack + fraction};
}

double BeatShapes::main_peak_shift(std::span<const float> weights) const {
  std::array<float, 2 * slack + 1> power{};
  for (std::size_t lead = 0; lead < weights.size(); ++lead) {
    for (std::size_t at = 0; at < power.size(); ++at) {
      const float value = stretches_[lead][at + length / 2];
      power[at] += weights[lead] * value * value;
    }
  }
  const auto at =
      static_cast<std::size_t>(std::max_element(power.begin() + 1, power.end() - 1) - power.begin());
  return static_cast<double>(at) - slack + dsp::parabola_peak(power[at - 1], power[at], power[at + 1]);
}

void BeatShapes::learn(const History& history, std::span<const float> weights, Kind& kind, Heartbeat& beat) {
  // One Newton step on the template's slope takes the alignment from a tenth of the grid to a hundredth.
  float along = 0;
  float steepness = 0;
  float product = 0;
  float energy = 0;
  for (std::size_t lead = 0; lead < weights.size(); ++lead) {
    Shape& aligned = aligned_[lead];
    const Shape& shape = kind.shapes[lead];
    reader_.read(history, lead, beat.time_s - length / 2.0 * BeatReader::grid_s, aligned);
    dsp::detrend(aligned);
    std::array<float, length - 4> slope{};
    for (std::size_t i = 0; i < slope.size(); ++i) {
      slope[i] = (8 * (shape[i + 3] - shape[i + 1]) - (shape[i + 4] - shape[i])) / 12;
    }
    along += weights[lead] * (dsp::dot(slope.data(), &aligned[2], slope.size()) -
                              dsp::dot(slope.data(), &shape[2], slope.size()));
    steepness += weights[lead] * dsp::dot(slope.data(), slope.data(), slope.size());
    product += weights[lead] * dsp::dot(shape.data(), aligned.data(), length);
    energy += weights[lead] * dsp::dot(shape.data(), shape.data(), length);
  }
  if (kind.beats > 0 && steepness > 0 && product > 0) {
    beat.time_s -= std::clamp(along / steepness * energy / product, -0.5F, 0.5F) * BeatReader::grid_s;
  }
  kind.beats = std::min(kind.beats + 1, template_beats);
  for (std::size_t lead = 0; lead < weights.size(); ++lead) {
    for (std::size_t i = 0; i < length; ++i)
      kind.shapes[lead][i] += (aligned_[lead][i] - kind.shapes[lead][i]) / kind.beats;
  }
}

}  // namespace eupnea::ecg
