#include "dsp/wavelets.hpp"

#include <algorithm>
#include <array>

#include "dsp/fir_design.hpp"

namespace eupnea::dsp {
namespace {

constexpr std::array spline_low_pass{1.0 / 8, 3.0 / 8, 3.0 / 8, 1.0 / 8};
constexpr std::array spline_high_pass{-2.0, 2.0};

// The symmetric low-pass filters of bior6.8, each from its centre outwards.
constexpr std::array bior68_analysis{0.8259229974584023,    0.4207962846098268,     -0.09405920349573646,
                                     -0.07726317316720414,  0.04973290349094079,    0.01193456527972926,
                                     -0.016990639867602342, -0.0019142861290887667, 0.0019088317364812906};
constexpr std::array bior68_synthesis{0.7589077294536541,   0.41784910915027457,  -0.04036797903033992,
                                      -0.07872200106262882, 0.014467504896790148, 0.014426282505624435};

/// In samples of the deepest level.
constexpr std::size_t longest_wait = bior68_analysis.size() + bior68_synthesis.size() + 2;

std::vector<double> mirrored(std::span<const double> half) {
  std::vector<double> taps(half.rbegin(), half.rend());
  taps.insert(taps.end(), half.begin() + 1, half.end());
  return taps;
}

/// The taps set `spacing` samples apart: the holes of the "à trous" algorithm.
std::vector<double> spread(std::span<const double> taps, std::size_t spacing) {
  std::vector<double> out((taps.size() - 1) * spacing + 1);
  for (std::size_t k = 0; k < taps.size(); ++k) out[k * spacing] = taps[k];
  return out;
}

}  // namespace

std::vector<float> quadratic_spline_wavelet(int level) {
  std::vector<double> taps{1};
  std::size_t spacing = 1;
  for (int k = 1; k < level; ++k, spacing *= 2) taps = convolve(taps, spread(spline_low_pass, spacing));
  taps = convolve(taps, spread(spline_high_pass, spacing));
  return {taps.begin(), taps.end()};
}

WaveletApproximation::WaveletApproximation(int levels)
    : analysis_(static_cast<std::size_t>(levels), CentredFir(mirrored(bior68_analysis), 2)),
      synthesis_(static_cast<std::size_t>(levels), CentredFir(mirrored(bior68_synthesis))) {}

std::span<const float> WaveletApproximation::push(std::span<const float> samples, bool last) {
  owed_ += samples.size();
  if (!samples.empty()) newest_ = samples.back();
  if (last) {
    // The last value is held until it has pushed everything out.
    padded_.assign(samples.begin(), samples.end());
    padded_.resize(samples.size() + (longest_wait << analysis_.size()), newest_);
    samples = padded_;
  }
  for (CentredFir& level : analysis_) samples = level.push(samples, false);
  for (CentredFir& level : synthesis_) {
    stuffed_.assign(2 * samples.size(), 0);
    for (std::size_t i = 0; i < samples.size(); ++i) stuffed_[2 * i] = samples[i];
    samples = level.push(stuffed_, false);
  }
  samples = samples.first(std::min(samples.size(), owed_));
  owed_ -= samples.size();
  return samples;
}

}  // namespace eupnea::dsp
