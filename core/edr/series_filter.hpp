#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "dsp/tape.hpp"

namespace eupnea::edr {

/// A filter without delay for a respiration series, applied to overlapping blocks. A block comes with its
/// mean taken off and its missing samples at zero, so neither a gap nor an end rings. What was missing stays
/// so.
class SeriesFilter {
 public:
  /// Any symmetric filter of odd length.
  static SeriesFilter fir(std::vector<double> taps);
  /// For papers that give only a band's edges: a Butterworth filter, of second order at each edge, run
  /// forwards and backwards. It waits for 20 s.
  static SeriesFilter band_pass(double low_hz, double high_hz, double sample_rate_hz);
  /// Kikta 2.2: the bins under the cutoff are cleared between an FFT and its inverse. It waits for 34 s.
  static SeriesFilter fft_high_pass(double cutoff_hz, double sample_rate_hz);

  /// Appends to `out` what `in` completes, and drops from `in` what it no longer needs.
  void run(dsp::Tape& in, bool last, dsp::Tape& out);

 private:
  /// From a block of `margin + hop + margin` samples to the `hop` in its middle.
  using BlockFunction = std::function<void(std::span<const double> block, std::span<double> middle)>;

  SeriesFilter(std::size_t margin, std::size_t hop, BlockFunction function);
  void fill_block(const dsp::Tape& in, std::int64_t first);

  std::int64_t margin_;
  BlockFunction function_;
  std::vector<double> block_, middle_;
};

}  // namespace eupnea::edr
