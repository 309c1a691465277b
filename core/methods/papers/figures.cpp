#include "methods/papers/figures.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <utility>

namespace eupnea::methods {
namespace {

constexpr std::size_t shown_around_qrs_ms = 30;
constexpr double drawn_slope_ms = 10;  // On each side of the fit's centre.
constexpr int circle_steps = 120;

Trace line(std::string label) { return {std::move(label), {}, {}}; }
Trace marks(std::string label) { return {std::move(label), {}, {}, true}; }

void add_point(Trace& trace, double x, double y) {
  trace.x.push_back(static_cast<float>(x));
  trace.y.push_back(static_cast<float>(y));
}

Trace sampled(std::string label, std::span<const double> values, double start_s, double rate_hz,
              double gain = 1) {
  Trace trace = line(std::move(label));
  for (std::size_t i = 0; i < values.size(); ++i) {
    add_point(trace, start_s + static_cast<double>(i) / rate_hz, gain * values[i]);
  }
  return trace;
}

Trace pole_marks(std::string label, std::span<const rate::Pole> poles) {
  Trace trace = marks(std::move(label));
  for (const rate::Pole pole : poles) add_point(trace, pole.real(), pole.imag());
  return trace;
}

}  // namespace

Figure draw_series(const rate::SeriesWindow& window, std::span<const std::string> labels,
                   std::span<const double> weights) {
  Figure figure{"series", "Respiration series", "Time (s)", "Relative size", {}};
  for (std::size_t i = 0; i < window.series.size(); ++i) {
    double peak = 0;
    for (const double value : window.series[i]) peak = std::max(peak, std::abs(value));
    if (peak == 0) continue;
    figure.traces.push_back(
        sampled(labels[i], window.series[i], window.start_s, window.sample_rate_hz, 1 / peak));
    figure.traces.back().weight = weights.empty() ? 0 : weights[i];
  }
  return figure;
}

Figure draw_slopes(const std::string& lead_name, const ecg::Segment& lead, const edr::QrsSlopes& slopes) {
  const ecg::QrsMarks& points = slopes.marks;
  Trace qrs = line(lead_name);
  const std::size_t last = std::min(points.end + shown_around_qrs_ms, lead.size() - 1);
  for (std::size_t i = points.onset - std::min(points.onset, shown_around_qrs_ms); i <= last; ++i) {
    add_point(qrs, ecg::ms_from_mark(i), lead[i]);
  }
  Trace waves = marks("Onset, Q, R, S and end");
  for (const std::size_t i : {points.onset, points.q, points.r.value_or(points.q), points.s, points.end}) {
    add_point(waves, ecg::ms_from_mark(i), lead[i]);
  }
  Figure figure{
      "qrs-slopes", "QRS complex with its fitted slopes", "Time from the beat (ms)", "ECG (mV)", {qrs}};
  for (const auto& [label, fit] : {std::pair{"Upslope", slopes.up}, std::pair{"Downslope", slopes.down}}) {
    if (std::isnan(fit.slope)) continue;
    figure.traces.push_back(line(label));
    for (const double ms : {-drawn_slope_ms, drawn_slope_ms}) {
      add_point(figure.traces.back(), ecg::ms_from_mark(fit.centre) + ms, fit.level + fit.slope * ms / 1000);
    }
  }
  figure.traces.push_back(waves);
  return figure;
}

Figure draw_loop(ecg::Xyz xyz, const ecg::QrsLoop& loop) {
  constexpr std::array axes{"X, to the left (mV)", "Y, to the feet (mV)", "Z, to the back (mV)"};
  ecg::Vector3 energies{};
  for (std::size_t axis = 0; axis < axes.size(); ++axis) {
    for (std::size_t i = loop.first; i <= loop.last; ++i) energies[axis] += xyz[axis][i] * xyz[axis][i];
  }
  const auto weakest = std::min_element(energies.begin(), energies.end()) - energies.begin();
  const std::size_t across = weakest == 0 ? 1 : 0;
  const std::size_t up = weakest == 2 ? 1 : 2;

  Trace path = line("QRS loop");
  for (std::size_t i = loop.first; i <= loop.last; ++i) add_point(path, xyz[across][i], xyz[up][i]);
  Trace vector = line("Dominant vector");
  add_point(vector, 0, 0);
  add_point(vector, loop.dominant[across], loop.dominant[up]);
  return {"vcg-loop", "QRS loop with its dominant vector", axes[across], axes[up], {path, vector}, true};
}

Figure draw_modes(const ecg::EmdDetector::Segment& segment) {
  Figure figure{
      "imfs", "Intrinsic mode functions and the beat threshold", "Time (s)", "Filtered ECG (mV)", {}};
  for (const auto& mode : segment.modes) {
    const std::string label = "IMF " + std::to_string(figure.traces.size() + 1);
    figure.traces.push_back(sampled(label, mode, segment.start_s, segment.sample_rate_hz));
  }
  const Trace rectified =
      sampled("Size of their sum", segment.rectified, segment.start_s, segment.sample_rate_hz);
  Trace threshold = line("Threshold");
  for (const float time_s : {rectified.x.front(), rectified.x.back()})
    add_point(threshold, time_s, segment.threshold);
  figure.traces.insert(figure.traces.begin(), rectified);
  figure.traces.push_back(threshold);
  return figure;
}

Figure draw_poles(std::span<const rate::PoleModel> models, std::span<const std::string> labels,
                  std::span<const rate::Pole> chosen) {
  Trace circle = line("Unit circle");
  for (int step = 0; step <= circle_steps; ++step) {
    const double angle = 2 * std::numbers::pi * step / circle_steps;
    add_point(circle, std::cos(angle), std::sin(angle));
  }
  Figure figure{"poles", "Poles of the autoregressive model", "Real part", "Imaginary part", {circle}, true};
  for (std::size_t i = 0; i < models.size(); ++i)
    figure.traces.push_back(pole_marks(labels[i], models[i].poles));
  figure.traces.push_back(pole_marks(models.size() > 1 ? "Chosen pair" : "Chosen pole", chosen));
  return figure;
}

}  // namespace eupnea::methods
