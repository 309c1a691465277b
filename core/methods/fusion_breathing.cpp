#include "methods/fusion_breathing.hpp"

#include <algorithm>
#include <cmath>

namespace eupnea::methods {

using rate::Clock;

Breathing::Breathing(const Fitted& fitted, const Config& config)
    : evidence_(fitted.model.upright, config.leads, config.sample_rate_hz == 0, fitted.watcher),
      decoder_({fitted.model.tracker, fitted.model.breaths, fitted.model.verdict}, config.sample_rate_hz == 0,
               fitted.watcher),
      shaper_(fitted.model.waveform, fitted.watcher),
      pauses_(fitted.model.pauses, fitted.watcher),
      inspected_start_s_(Clock::step_s *
                         std::round((config.inspect_at_s - Clock::window_s / 2) / Clock::step_s)) {}

double Breathing::next_centre_s() const {
  return Clock::first_centre_s + Clock::frame_step_s * static_cast<double>(frames_);
}

void Breathing::advance(double settled_s, const rate::Pulse& pulse, bool last, const ecg::QualityLog& quality,
                        Output& out) {
  while (next_centre_s() + (last ? Clock::first_centre_s : rate::FrameTransform::reach_s) <= settled_s) {
    const double start_s = Clock::step_s * static_cast<double>(windows_);
    const double end_s = start_s + Clock::window_s;
    const auto complete = [&] { return next_centre_s() > end_s - Clock::first_centre_s; };
    if (complete()) break;
    const rate::Clues* frame = evidence_.frame(next_centre_s(), pulse);
    const rate::PerRate& belief = decoder_.add(frame);
    if (frame != nullptr) evidence_.learn(belief);
    ++frames_;
    if (complete() && end_s <= settled_s) close_window(start_s, end_s, pulse, quality, out);
  }
  if (!last) return;
  if (windows_ == 0 && settled_s >= Clock::shortest_s) close_window(0, settled_s, pulse, quality, out);
  finish(settled_s, quality, out);
}

void Breathing::close_window(double start_s, double end_s, const rate::Pulse& pulse,
                             const ecg::QualityLog& quality, Output& out) {
  evidence_.close(start_s, end_s, samples_, out);
  Estimate& estimate = out.estimates.emplace_back(decoder_.close(start_s, end_s, samples_));
  if (!std::isnan(estimate.rate_bpm)) estimate.spectrum = evidence_.spectrum(start_s, end_s);
  if (estimate.confidence > 0.5 || std::isnan(rate_bpm_)) rate_bpm_ = estimate.rate_bpm;
  pauses_.note(estimate, 60 / pulse.interval_s);
  pass_samples(quality, out);
  if (pauses_.overlaps(start_s, end_s)) {
    estimate.confidence = 0;
    estimate.reliable = false;
    estimate.reason = Reason::pause;
    estimate.low_bpm = estimate.high_bpm = missing;
  }
  if (start_s >= inspected_start_s_) {
    out.figures.push_back(evidence_.draw_series(start_s, end_s));
    inspected_start_s_ = missing;
  }
  ++windows_;
}

void Breathing::pass_samples(const ecg::QualityLog& quality, Output& out) {
  for (const rate::WaveSample& sample : samples_) {
    shaper_.add(sample, rate_bpm_, out.waveform);
    pauses_.add(sample, quality, out.pauses);
  }
  samples_.clear();
}

void Breathing::finish(double end_s, const ecg::QualityLog& quality, Output& out) {
  const double start_s = Clock::step_s * static_cast<double>(std::max<std::int64_t>(windows_ - 1, 0));
  if (!std::isnan(inspected_start_s_) && windows_ > 0)
    out.figures.push_back(evidence_.draw_series(start_s, end_s));
  evidence_.finish(start_s, end_s, samples_, out);
  decoder_.finish(samples_);
  pass_samples(quality, out);
  shaper_.finish(out.waveform);
  pauses_.close(out.pauses);
}

}  // namespace eupnea::methods
