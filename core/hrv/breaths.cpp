#include "hrv/breaths.hpp"

#include <cmath>

#include "rate/reference.hpp"

namespace eupnea::hrv {
namespace {

constexpr double pause_edge_s = 1;       // How far off a pause's edges may be.
constexpr double longest_breath_s = 20;  // Tops further apart have a pause or a gap between them.

/// The time of the lowest point between two tops. NaN if they are not of successive breaths.
double trough_s(std::span<const float> waveform, double from_s, double to_s) {
  const auto first = static_cast<std::size_t>(std::ceil(from_s * waveform_hz));
  const auto end = std::min(waveform.size(), static_cast<std::size_t>(std::ceil(to_s * waveform_hz)));
  if (to_s - from_s > longest_breath_s || first >= end) return missing;
  const auto between = waveform.subspan(first, end - first);
  if (std::any_of(between.begin(), between.end(), [](float value) { return !std::isfinite(value); }))
    return missing;
  const auto lowest = std::min_element(between.begin(), between.end()) - between.begin();
  return (static_cast<double>(first) + static_cast<double>(lowest)) / waveform_hz;
}

}  // namespace

std::vector<bool> are_in_pauses(std::span<const double> peaks_s, std::span<const Span> pauses) {
  std::vector<Span> inner;
  for (const Span pause : pauses) inner.push_back({pause.start_s + pause_edge_s, pause.end_s - pause_edge_s});
  std::vector<bool> inside;
  for (const double time_s : peaks_s) inside.push_back(covers(inner, time_s));
  return inside;
}

std::vector<Breath> find_recorded_breaths(std::span<const float> waveform) {
  const std::vector<double> tops_s = rate::find_reference_breaths(waveform);
  std::vector<Breath> breaths;
  double start_s = missing;
  for (std::size_t i = 0; i + 1 < tops_s.size(); ++i) {
    const double end_s = trough_s(waveform, tops_s[i], tops_s[i + 1]);
    if (start_s < end_s) breaths.push_back({.time_s = tops_s[i], .start_s = start_s, .end_s = end_s});
    start_s = end_s;
  }
  return breaths;
}

}  // namespace eupnea::hrv
