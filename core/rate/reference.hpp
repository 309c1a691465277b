#pragma once

#include <span>
#include <vector>

#include "dsp/fir.hpp"
#include "dsp/tape.hpp"
#include "edr/series_filter.hpp"

// The signal processing of evaluation. Unlike the analysis, it keeps a whole recording's waveform: 58 kB an
// hour.

namespace eupnea::rate {

/// Turns a respiration channel (belt, impedance, airflow or CO2) into the reference of Lázaro II-E: resampled
/// to `waveform_hz`, and band-passed from 0.075 to 1 Hz.
class ReferenceWaveform {
 public:
  /// Throws "bad-sample-rate" outside 1 Hz to 100 kHz.
  explicit ReferenceWaveform(double sample_rate_hz);

  /// NaN marks a missing sample.
  void push(std::span<const float> samples);
  std::vector<float> finish();

 private:
  dsp::CentredFir resampler_;
  edr::SeriesFilter band_pass_;
  dsp::Tape resampled_, filtered_;
};

/// The time of each breath's top in a waveform at `waveform_hz`.
std::vector<double> find_reference_breaths(std::span<const float> waveform);

/// Lázaro eq. 12: the delay of `derived` behind `reference`, from 0 to 1 s, at which they correlate most, in
/// either sign. Both are at `waveform_hz`.
double find_delay_s(std::span<const float> reference, std::span<const float> derived);

}  // namespace eupnea::rate
