#include "hrv/typical_rate.hpp"

#include <cmath>

#include "dsp/stats.hpp"

namespace eupnea::hrv {
namespace {

// Reliable windows stand for all if they are a share of them, or if they make up some minutes in unbroken
// runs that chance would not give.
constexpr double least_reliable_share = 1.0 / 3;
constexpr double least_steady_s = 300;
constexpr double shortest_run_s = 90;
// Under this share, they must also be like the rest.
constexpr double ample_share = 2.0 / 3;
constexpr double rate_slack_bpm = 1;
constexpr double pulse_tolerance = 0.2;

bool is_judged(const Window& window) { return !window.excluded; }
bool is_reliable(const Window& window) { return window.reliable(); }
bool has_range(const Window& window) {
  return !std::isnan(window.rate_bpm + window.low_bpm + window.high_bpm) && window.reason != Reason::pause;
}

double median_over(std::span<const Window> windows, bool (*counts)(const Window&), double Window::*field) {
  std::vector<double> values;
  for (const Window& window : windows) {
    if (counts(window) && !std::isnan(window.*field)) values.push_back(window.*field);
  }
  return dsp::median_in_place(values);
}

double steady_s(std::span<const Window> windows) {
  double total_s = 0;
  double start_s = missing;
  for (std::size_t i = 0; i < windows.size(); ++i) {
    if (!windows[i].reliable()) continue;
    start_s = std::fmin(start_s, windows[i].start_s);
    if (i + 1 < windows.size() && windows[i + 1].reliable()) continue;
    if (windows[i].end_s - start_s >= shortest_run_s) total_s += windows[i].end_s - start_s;
    start_s = missing;
  }
  return total_s;
}

/// The rest before a workout is often its only reliable part.
bool differ_from_the_rest(std::span<const Window> windows, double rate_bpm, double heart_rate_bpm) {
  const double own_bpm = median_over(windows, is_reliable, &Window::heart_rate_bpm);
  return rate_bpm < median_over(windows, has_range, &Window::low_bpm) - rate_slack_bpm ||
         rate_bpm > median_over(windows, has_range, &Window::high_bpm) + rate_slack_bpm ||
         std::abs(own_bpm - heart_rate_bpm) > pulse_tolerance * heart_rate_bpm;
}

}  // namespace

TypicalRate typical_rate(std::span<const Window> windows) {
  const double heart_rate_bpm = median_over(windows, is_judged, &Window::heart_rate_bpm);
  const auto reliable = static_cast<double>(std::count_if(windows.begin(), windows.end(), is_reliable));
  if (reliable == 0) return {.heart_rate_bpm = heart_rate_bpm};
  const double share =
      reliable / static_cast<double>(std::count_if(windows.begin(), windows.end(), is_judged));
  const double rate_bpm = median_over(windows, is_reliable, &Window::rate_bpm);
  const bool is_enough = share >= least_reliable_share || steady_s(windows) >= least_steady_s;
  const bool stands =
      is_enough && (share >= ample_share || !differ_from_the_rest(windows, rate_bpm, heart_rate_bpm));
  return {stands ? rate_bpm : missing, share, heart_rate_bpm};
}

}  // namespace eupnea::hrv
