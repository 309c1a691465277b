#pragma once

#include <vector>

#include "eupnea/analyzer.hpp"
#include "methods/fusion_model.hpp"

namespace eupnea::methods {

/// From the beats' series on, the default method is the same with or without an ECG. This runs its two halves
/// on their clock, and makes the waveform and the pauses. An estimate is out once the beats are known to 5 s
/// past its window.
class Breathing {
 public:
  /// Beat intervals alone have no sampling rate.
  Breathing(const Fitted& fitted, const Config& config);

  void add(double time_s, std::span<const edr::LeadBeat> leads) { evidence_.add(time_s, leads); }
  /// No later beat lies before `settled_s`, which at the last call is the recording's length.
  void advance(double settled_s, const rate::Pulse& pulse, bool last, const ecg::QualityLog& quality,
               Output& out);

 private:
  [[nodiscard]] double next_centre_s() const;
  void close_window(double start_s, double end_s, const rate::Pulse& pulse, const ecg::QualityLog& quality,
                    Output& out);
  void pass_samples(const ecg::QualityLog& quality, Output& out);
  void finish(double end_s, const ecg::QualityLog& quality, Output& out);

  rate::EvidenceFinder evidence_;
  rate::Decoder decoder_;
  rate::WaveShaper shaper_;
  events::PauseFinder pauses_;
  std::vector<rate::WaveSample> samples_;
  std::int64_t frames_ = 0;
  std::int64_t windows_ = 0;
  double rate_bpm_ = missing;
  double inspected_start_s_;
};

}  // namespace eupnea::methods
