#include "rate/fusion/series_mixer.hpp"

#include <algorithm>
#include <cmath>

#include "dsp/simd.hpp"

namespace eupnea::rate {
namespace {

using dsp::Float4;
using edr::value::count;

constexpr float memory = 0.984F;       // Per frame.
constexpr float least_belief = 0.04F;  // Rates believed less than this are not worth the work.
constexpr float ridge = 0.08F;         // Against fitting noise ...
constexpr float early_ridge = 2.0;     // ... and more so, over the number of frames seen.
constexpr int solve_every = 2;
constexpr int settled_frames = 400;

/// For a symmetric matrix.
edr::BeatValues product_of(const SeriesMatrix& matrix, const edr::BeatValues& vector) {
  edr::BeatValues product;
  dsp::mix_rows<count>(matrix[0].data(), count, vector.data(), 1, count, product.data());
  return product;
}

/// Solves for a right side in each lane, in place, by Gaussian elimination. The matrix is symmetric and
/// positive definite, so it needs no pivoting. It stands in for Eigen's LLT for speed: all sides go at once.
void solve_for(SeriesMatrix matrix, std::array<Float4, count>& sides) {
  for (std::size_t pivot = 0; pivot < count; ++pivot) {
    const edr::BeatValues& row = matrix[pivot];
    const float scale = 1 / row[pivot];
    for (std::size_t i = pivot + 1; i < count; ++i) {
      const float share = row[i] * scale;
      dsp::add_scaled(matrix[i].data(), row.data(), -share, count);
      sides[i] -= share * sides[pivot];
    }
  }
  for (std::size_t i = count; i-- > 0;) {
    Float4 rest = sides[i];
    for (std::size_t j = count - 1; j > i; --j) rest -= matrix[i][j] * sides[j];
    sides[i] = rest / matrix[i][i];
  }
}

}  // namespace

float variance_of(const edr::BeatValues& mix, const SeriesMatrix& covariance) {
  return dsp::dot(product_of(covariance, mix).data(), mix.data(), count);
}

SeriesMixer::SeriesMixer() {
  mixes_[0][edr::value::size] = 1;
  mixes_[0][edr::value::interval] = 0.1F;
  mixes_[1][edr::value::area] = 1;
}

void SeriesMixer::learn(const FrameSpectra& spectra, const PerRate& belief, float worth) {
  // A loud frame, which is mostly an artefact, counts no more than a usual one.
  float loudness = 0;
  for (std::size_t i = 0; i < count; ++i)
    loudness += spectra.covariance[i][i] / (total_[i][i] * (1 - memory) + 1e-12F);
  const float gain =
      frames_ < 8
          ? 1
          : std::min(1.0F, 1.5F * count / (loudness * (1 - std::pow(memory, static_cast<float>(frames_)))));

  const float kept = 1 - worth * (1 - memory);
  const float added = worth * gain;

  std::array<edr::BeatValues, 2 * RateGrid::bins> parts;
  std::size_t used = 0;
  for (std::size_t bin = 0; bin < RateGrid::bins; ++bin) {
    if (belief[bin] < least_belief) continue;
    const float scale = std::sqrt(belief[bin]);
    for (std::size_t i = 0; i < count; ++i) {
      parts[used][i] = scale * spectra.real[i][bin];
      parts[used + 1][i] = scale * spectra.imaginary[i][bin];
    }
    used += 2;
  }
  SeriesMatrix products;
  sum_products(std::span(parts).first(used), products);
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t j = 0; j < count; j += 4) {
      dsp::store4(&at_rate_[i][j],
                  dsp::flush4(kept * dsp::load4(&at_rate_[i][j]) + added * dsp::load4(&products[i][j])));
      dsp::store4(&total_[i][j], dsp::flush4(kept * dsp::load4(&total_[i][j]) +
                                             added * dsp::load4(&spectra.covariance[i][j])));
    }
  }
  if (++frames_ % solve_every == 0) solve();
  if (frames_ > settled_frames) frames_ -= solve_every;
}

void SeriesMixer::solve() {
  SeriesMatrix total = total_;
  for (std::size_t i = 0; i < count; ++i)
    total[i][i] *= 1 + ridge + early_ridge / static_cast<float>(frames_);
  // The mixes change slowly, so one step of subspace iteration from the last ones keeps up with them.
  const int steps = frames_ < 20 ? 4 : 1;
  for (int step = 0; step < steps; ++step) {
    std::array<Float4, count> solved;
    const std::array<edr::BeatValues, mixes> sides{product_of(at_rate_, mixes_[0]),
                                                   product_of(at_rate_, mixes_[1])};
    for (std::size_t i = 0; i < count; ++i) solved[i] = Float4{sides[0][i], sides[1][i]};
    solve_for(total, solved);
    edr::BeatValues excluded{};
    for (std::size_t rank = 0; rank < mixes; ++rank) {
      edr::BeatValues next;
      for (std::size_t i = 0; i < count; ++i) next[i] = solved[i][rank];
      dsp::add_scaled(next.data(), mixes_[0].data(), -dsp::dot(excluded.data(), next.data(), count), count);
      excluded = product_of(total, next);
      const float norm = std::sqrt(dsp::dot(next.data(), excluded.data(), count));
      if (!(norm > 1e-12F && norm < 1e12F)) break;
      for (std::size_t i = 0; i < count; ++i) {
        mixes_[rank][i] = next[i] / norm;
        excluded[i] /= norm;
      }
    }
  }
}

edr::BeatValues SeriesMixer::shares() const {
  edr::BeatValues shares{};
  float sum = 1e-30F;
  for (std::size_t i = 0; i < count; ++i) {
    shares[i] = std::abs(mixes_[0][i] * dsp::dot(total_[i].data(), mixes_[0].data(), count));
    sum += shares[i];
  }
  for (float& share : shares) share /= sum;
  return shares;
}

}  // namespace eupnea::rate
