#include "rate/fusion/decoder.hpp"

#include <algorithm>
#include <cmath>

namespace eupnea::rate {

Decoder::Decoder(const Models& models, bool intervals_only, Watcher watcher)
    : verdict_(models.verdict),
      intervals_only_(intervals_only),
      watcher_(watcher),
      tracker_(models.tracker),
      breaths_(models.breaths, watcher) {}

const PerRate& Decoder::add(const Clues* frame) {
  watcher_("frames", frame);
  return tracker_.add(frame);
}

Estimate Decoder::close(double start_s, double end_s, std::span<const WaveSample> samples) {
  path_ = tracker_.look_back();
  decode(samples, samples_, breaths_);
  samples_ += std::ssize(samples);
  Estimate estimate{.start_s = start_s, .end_s = end_s};
  const BreathCount breaths = count(start_s, end_s);
  if (path_.empty == path_.frames) {
    estimate.reason = Reason::irregular_rhythm;
    watcher_("signs", static_cast<const Signs*>(nullptr));
    return estimate;
  }
  const Signs signs = signs_of(tracker_, path_, breaths, (end_s - start_s) / Clock::window_s);
  watcher_("signs", &signs);
  give_verdict(verdict_, signs, intervals_only_, estimate);
  return estimate;
}

void Decoder::finish(std::span<const WaveSample> samples) {
  if (watcher_.record == nullptr || path_.frames == 0) return;
  decode(samples, samples_, breaths_);
  const std::array<WaveSample, BreathDecoder::delay + BreathModel::stride> unknown{};
  decode(unknown, samples_ + std::ssize(samples), breaths_);
}

void Decoder::decode(std::span<const WaveSample> samples, std::int64_t first, BreathDecoder& decoder) {
  for (const WaveSample& sample : samples) {
    decoder.add(sample, tracked_at(first), tracked_at(first - std::int64_t{BreathDecoder::delay}), moments_);
    ++first;
  }
}

Tracked Decoder::tracked_at(std::int64_t sample) const {
  const auto last = static_cast<double>(path_.frames - 1);
  const double frame =
      (static_cast<double>(sample) / waveform_hz - Clock::first_centre_s) / Clock::frame_step_s;
  const double place = std::clamp(frame - static_cast<double>(tracker_.count() - 1) + last, 0.0, last);
  const auto before = static_cast<std::size_t>(place);
  const Path::Point& a = path_.points[before];
  const Path::Point& b = path_.points[std::min(before + 1, path_.frames - 1)];
  const auto share = static_cast<float>(place - static_cast<double>(before));
  return {a.bpm + share * (b.bpm - a.bpm), a.log_doubt + share * (b.log_doubt - a.log_doubt)};
}

BreathCount Decoder::count(double start_s, double end_s) {
  const auto first = static_cast<std::int64_t>(start_s * waveform_hz);
  const auto size = static_cast<std::size_t>((end_s - start_s) * waveform_hz) + 1;
  moments_.erase(moments_.begin(), moments_.begin() + (first - first_moment_));
  first_moment_ = first;
  // A slow heart, a gap or the recording's end leaves the last moments open. They are decoded for this window
  // alone, as if no more beats came.
  const std::size_t settled = moments_.size();
  if (settled < size) {
    BreathDecoder branch = breaths_.branch();
    const WaveSample unknown;
    for (std::int64_t at = samples_; moments_.size() < size; ++at) decode({&unknown, 1}, at, branch);
  }
  const BreathCount breaths = sum_up_breaths(std::span(moments_).first(size));
  moments_.resize(settled);
  return breaths;
}

}  // namespace eupnea::rate
