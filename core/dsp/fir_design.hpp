#pragma once

#include <span>
#include <vector>

namespace eupnea::dsp {

/// The Kaiser-Bessel window at `position`, which runs from -1 to 1.
double kaiser_window(double position, double beta);

/// A pass band whose gain is one half at each edge. With `low_hz` zero it is a low-pass.
struct KaiserBand {
  double low_hz = 0;
  double high_hz = 0;
  double transition_hz = 0;
  double attenuation_db = 40;  ///< At least 21.
};

/// The windowed-sinc filter whose length and window follow from Kaiser's formulas. Its length is odd, and
/// its gain at 0 Hz is exactly 1 (low-pass) or 0 (band-pass).
std::vector<double> kaiser_fir(const KaiserBand& band, double sample_rate_hz);

/// A stretch of frequencies, and the gain wanted in it.
struct GainBand {
  double low_hz;
  double high_hz;
  double gain;
};

/// The linear-phase filter of an even order with the least squared error over the bands.
std::vector<double> least_squares_fir(int order, std::span<const GainBand> bands, double sample_rate_hz);

/// The taps of two filters in a row.
std::vector<double> convolve(std::span<const double> a, std::span<const double> b);

}  // namespace eupnea::dsp
