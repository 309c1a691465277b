#include "edr/lead_values.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "dsp/simd.hpp"

namespace eupnea::edr {
namespace {

using ecg::BeatReader;

constexpr float averaged_beats = 60;
constexpr float largest_ratio = 2.5F;    // A QRS so much taller or smaller than usual is not learned from ...
constexpr int restart_after = 4;         // ... unless so many come in a row.
constexpr float one_sided_area = 0.05F;  // Of the QRS height.
constexpr double level_reach_s = 4 * BeatReader::grid_s;
constexpr double p_wave_s = -0.15;
constexpr double quiet_from_s = 0.09;
constexpr double quiet_share = 0.5;       // Of the cycle.
constexpr float least_roughness = 1e-3F;  // Of the QRS height.
constexpr float muscle_scale = 0.05F;     // Makes its swings about as large as the others'.
constexpr std::size_t centre = 12;        // The stretch runs from 96 ms before the beat to 104 ms after it.

float mean(std::span<const float> values) {
  return std::accumulate(values.begin(), values.end(), 0.0F) / static_cast<float>(values.size());
}

float height_of(std::span<const float> slopes) {
  return std::sqrt(dsp::dot(slopes.data(), slopes.data(), slopes.size()));
}

}  // namespace

LeadValues::Slopes LeadValues::slopes_of(std::span<const float> qrs) {
  Slopes slopes{};
  const float drift = (mean(qrs.last(4)) - mean(qrs.first(4))) / 11;
  for (std::size_t i = 0; i < slope_count; ++i) slopes[i] = qrs[centre - 6 + i] - qrs[centre - 8 + i] - drift;
  return slopes;
}

void LeadValues::learn(const Slopes& slopes, float t_wave) {
  const float ratio = height_of(slopes) / qrs_height_;
  misfits_ = ratio < largest_ratio && ratio * largest_ratio > 1 ? 0 : misfits_ + 1;
  if (beats_ == 0 || misfits_ >= restart_after) {
    const GainWatch gain = gain_;
    *this = {};
    gain_ = gain;
  } else if (misfits_ > 0) {
    return;
  }
  beats_ = std::min(beats_ + 1, averaged_beats);
  for (std::size_t i = 0; i < slope_count; ++i) usual_slopes_[i] += (slopes[i] - usual_slopes_[i]) / beats_;
  if (!std::isnan(t_wave)) usual_t_wave_ += (t_wave - usual_t_wave_) / beats_;
  qrs_height_ = std::max(height_of(usual_slopes_), 1e-20F);
}

BeatValues LeadValues::measure(BeatReader& reader, const ecg::History& history, std::size_t lead,
                               const ecg::Heartbeat& beat, const BeatTiming& timing) {
  const double time_s = beat.time_s;
  const auto is_whole = [&](double from_s, double to_s) {
    return history.is_whole(lead, time_s + from_s, time_s + to_s);
  };
  const auto level = [&](double offset_s) {
    // Many cuts leave no trace, and each moves the waves beyond it.
    if (beat.spliced || !is_whole(offset_s - level_reach_s, offset_s + level_reach_s)) return NAN;
    std::array<float, 8> stretch{};
    reader.read(history, lead, time_s + offset_s - 3.5 * BeatReader::grid_s, stretch);
    return gain_.restore(mean(stretch));
  };
  std::array<float, 26> qrs{};
  reader.read(history, lead, time_s - centre * BeatReader::grid_s, qrs);
  gain_.follow(height_of(slopes_of(qrs)), mean(std::span(qrs).first(4)));
  for (float& sample : qrs) sample = gain_.restore(sample);
  const float before = mean(std::span(qrs).first(4));
  const float after = mean(std::span(qrs).last(4));
  const Slopes slopes = slopes_of(qrs);
  const float t_wave = level(timing.t_wave_s) - after;

  learn(slopes, t_wave);

  // How the usual slopes would change if the QRS were stretched in time.
  float width = 0;
  for (std::size_t i = 1; i + 1 < slope_count; ++i) {
    const float change = (usual_slopes_[i + 1] - usual_slopes_[i - 1]) * (static_cast<float>(i) - 7) / 4 +
                         usual_slopes_[i] / 4;
    width += slopes[i] * (change / qrs_height_);
  }

  BeatValues values{};
  for (std::size_t i = 0; i < value::slopes; ++i) values[i] = slopes[2 * i + 2];
  values[value::size] = dsp::dot(slopes.data(), usual_slopes_.data(), slope_count) / qrs_height_;
  values[value::width] = width;
  values[value::area] = mean(std::span(qrs).subspan(centre - 6, 13)) - (before + after) / 2;
  polarity_ +=
      (std::clamp(values[value::area] / (one_sided_area * qrs_height_), -1.0F, 1.0F) - polarity_) / beats_;
  values[value::t_wave] = usual_t_wave_ < 0 ? -t_wave : t_wave;
  // A pacemaker's atrial spike lies there, with a rounding of its own.
  values[value::p_wave] = std::isnan(beat.rounding) ? level(p_wave_s) - before : NAN;
  // The breathing muscles are heard best in the quiet after the QRS.
  const double quiet_s = quiet_share * timing.cycle_s;
  const bool heard = !beat.spliced && is_whole(quiet_from_s, quiet_from_s + quiet_s);
  const float roughness =
      heard ? gain_.correction() * reader.roughness(history, lead, time_s + quiet_from_s, quiet_s) : NAN;
  values[value::muscle] = muscle_scale * qrs_height_ * std::log(roughness / qrs_height_ + least_roughness);
  values[value::baseline] = before;
  values[value::late_baseline] = level(timing.late_baseline_s);
  rounding_.apply(beat.rounding, values);
  return values;
}

CycleLevels LeadValues::levels(ecg::BeatReader& reader, const ecg::History& history, std::size_t lead,
                               double time_s, const BeatTiming& timing) const {
  CycleLevels levels;
  reader.read_levels(history, lead, time_s + BeatTiming::baseline_s, timing.cycle_s / levels.size(), levels);
  for (float& level : levels) level = gain_.restore(level);
  return levels;
}

}  // namespace eupnea::edr
