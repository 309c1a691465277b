#include "hrv/band_power.hpp"

#include <cmath>
#include <functional>
#include <numbers>

#include "dsp/fft.hpp"
#include "dsp/spline.hpp"
#include "dsp/stats.hpp"

namespace eupnea::hrv {
namespace {

using std::numbers::pi;

constexpr double series_hz = 4;
constexpr double hann_mean_square = 0.375;
constexpr double frame_overlap = 0.75;  // At which Hann windows weigh the power of every moment alike.
constexpr double longest_bridge_s = 5;  // A longer hole between normal intervals ends a run.
constexpr double least_normal_share = 0.8;

constexpr double fixed_frame_s = 120;
constexpr std::size_t fixed_fft_size = 2048;  // Padded, so that the edges of the bands are sharp.
// The Task Force asks for 2 min and 1 min. Of a phase that long, the part before its first interval ends and
// after its last is lost.
constexpr double shortest_lf_s = 120;
constexpr double shortest_hf_s = 60;
constexpr double edge_allowance_s = longest_bridge_s;

constexpr double moving_frame_s = 60;
constexpr std::size_t moving_fft_size = 256;
constexpr double shortest_moving_s = 40;
constexpr double moving_half_width_hz = 0.05;

/// The mean of values that each speak for some seconds.
class TimeMean {
 public:
  void add(double value, double seconds) {
    sum_ += value * seconds;
    seconds_ += seconds;
  }
  [[nodiscard]] double value() const { return seconds_ > 0 ? sum_ / seconds_ : missing; }

 private:
  double sum_ = 0;
  double seconds_ = 0;
};

struct Frame {
  Span span;
  double interval_s = 0;          ///< The mean of its normal intervals.
  std::vector<double> series_ms;  ///< At `series_hz`, less its straight line.
  double stands_for_s = 0;        ///< Its part of the run that it was cut from.
};

void remove_line(std::span<double> values) {
  const auto count = static_cast<double>(values.size());
  const auto offset = [&](std::size_t i) { return static_cast<double>(i) - (count - 1) / 2; };
  const double mean = dsp::mean(values);
  double moment = 0;
  for (std::size_t i = 0; i < values.size(); ++i) moment += values[i] * offset(i);
  const double slope = moment * 12 / (count * (count * count - 1));
  for (std::size_t i = 0; i < values.size(); ++i) values[i] -= mean + slope * offset(i);
}

/// Normal intervals with no long hole between them, each at the time of its end.
struct Run {
  std::vector<double> times_s;
  std::vector<double> lengths_s;

  [[nodiscard]] Span span() const { return {times_s.front(), times_s.back()}; }

  /// Calls `take` with frames that cover a part of the run evenly, but for those with too few normal
  /// intervals.
  template <class Take>
  void for_each_frame(Span part, double frame_s, Take take) const {
    const double whole_s = part.end_s - part.start_s;
    frame_s = std::min(frame_s, whole_s);
    const auto steps = static_cast<int>(std::ceil((whole_s - frame_s) / (frame_s * (1 - frame_overlap))));
    dsp::CubicSpline spline;
    Frame frame{.series_ms = std::vector<double>(static_cast<std::size_t>(frame_s * series_hz)),
                .stands_for_s = whole_s / (steps + 1)};
    for (int step = 0; step <= steps; ++step) {
      const double start_s = part.start_s + (whole_s - frame_s) * step / std::max(steps, 1);
      frame.span = {start_s, start_s + frame_s};
      // With the points just outside, so that the spline reaches both edges.
      const std::size_t first = count_while(times_s, [&](double time_s) { return time_s <= start_s; }) - 1;
      const std::size_t last = count_while(times_s, [&](double time_s) { return time_s < frame.span.end_s; });
      const std::size_t count = std::min(last + 1, times_s.size()) - first;
      const auto own_s = std::span(lengths_s).subspan(first, count);
      frame.interval_s = dsp::mean(own_s);
      if (frame.interval_s * static_cast<double>(count - 1) < least_normal_share * frame_s) continue;
      spline.fit(std::span(times_s).subspan(first, count), own_s);
      spline.sample(start_s, 1 / series_hz, frame.series_ms);
      for (double& value : frame.series_ms) value *= 1000;
      remove_line(frame.series_ms);
      take(frame);
    }
  }
};

std::vector<Run> runs_of(std::span<const Interval> intervals) {
  std::vector<Run> runs;
  for (const Interval& one : intervals) {
    if (!one.normal) continue;
    if (runs.empty() || one.end_s > runs.back().times_s.back() + longest_bridge_s) runs.emplace_back();
    runs.back().times_s.push_back(one.end_s);
    runs.back().lengths_s.push_back(one.length_s());
  }
  return runs;
}

/// The one-sided spectrum of a series under a Hann window. It adds up to the series' mean square.
class Periodogram {
 public:
  explicit Periodogram(std::size_t fft_size) : fft_(fft_size) {}

  void take(std::span<const double> series) {
    const auto count = static_cast<double>(series.size());
    if (taper_.size() != series.size()) {
      taper_.resize(series.size());
      for (std::size_t i = 0; i < taper_.size(); ++i)
        taper_[i] = 0.5 - 0.5 * std::cos(2 * pi * (static_cast<double>(i) + 0.5) / count);
    }
    tapered_.resize(series.size());
    std::transform(series.begin(), series.end(), taper_.begin(), tapered_.begin(), std::multiplies());
    fft_.power(tapered_, bins_);
    for (double& bin : bins_) bin *= 2 / (hann_mean_square * count * static_cast<double>(fft_.size()));
  }

  /// A bin on the band's edge counts for its part inside.
  [[nodiscard]] double power_in(Band band) const {
    const double low = band.low_hz * static_cast<double>(fft_.size()) / series_hz;
    const double high = band.high_hz * static_cast<double>(fft_.size()) / series_hz;
    double power = 0;
    for (std::size_t bin = 0; static_cast<double>(bin) < high + 0.5; ++bin) {
      const auto centre = static_cast<double>(bin);
      power += bins_[bin] * std::max(0.0, std::min(high, centre + 0.5) - std::max(low, centre - 0.5));
    }
    return power;
  }

 private:
  dsp::RealFft fft_;
  std::vector<double> taper_, tapered_, bins_;
};

/// Counts the breaths that have passed since the first one's peak, at times that never fall.
class BreathClock {
 public:
  /// There are at least two breaths, and one follows another.
  BreathClock(std::span<const Breath> chain, double from_s)
      : chain_(chain), last_(count_while(chain.subspan(1, chain.size() - 2), [&](const Breath& breath) {
          return breath.time_s < from_s;
        })) {}

  double at(double time_s) {
    while (last_ + 2 < chain_.size() && chain_[last_ + 1].time_s < time_s) ++last_;
    const double peak_s = chain_[last_].time_s;
    return static_cast<double>(last_) + (time_s - peak_s) / (chain_[last_ + 1].time_s - peak_s);
  }

 private:
  std::span<const Breath> chain_;
  std::size_t last_;
};

/// The share of a sine's amplitude that a cubic spline through its samples keeps.
double spline_gain(double cycles_per_sample) {
  const double sinc = std::sin(pi * cycles_per_sample) / (pi * cycles_per_sample);
  return 3 * std::pow(sinc, 4) / (2 + std::cos(2 * pi * cycles_per_sample));
}

/// Shifts the breathing's frequency to 0, and takes the power around that. NaN for breathing faster than half
/// the heart rate, which the beats cannot sample.
double demodulated_power(const Frame& frame, std::span<const Breath> chain, Periodogram& periodogram) {
  const auto [start_s, end_s] = frame.span;
  BreathClock clock(chain, start_s);
  const double breathing_hz = (BreathClock(chain, end_s).at(end_s) - clock.at(start_s)) / (end_s - start_s);
  const double breaths_per_beat = breathing_hz * frame.interval_s;
  if (!(breaths_per_beat < 0.5)) return missing;
  std::vector<double> in_phase = frame.series_ms;
  std::vector<double> quadrature = frame.series_ms;
  for (std::size_t i = 0; i < in_phase.size(); ++i) {
    const double phase = 2 * pi * clock.at(start_s + static_cast<double>(i) / series_hz);
    in_phase[i] *= std::cos(phase);
    quadrature[i] *= std::sin(phase);
  }
  double power = 0;
  for (const std::vector<double>* shifted : {&in_phase, &quadrature}) {
    periodogram.take(*shifted);
    // Twice, as the shift moves only the positive frequencies' half of the power.
    power += 2 * periodogram.power_in({0, std::min(moving_half_width_hz, breathing_hz / 2)});
  }
  return power / std::pow(spline_gain(breaths_per_beat), 2);
}

}  // namespace

FixedBands fixed_band_power(std::span<const Interval> intervals, Span span) {
  Periodogram periodogram(fixed_fft_size);
  TimeMean lf;
  TimeMean hf;
  for (const Run& run : runs_of(intervals)) {
    const Span part = run.span();
    const double length_s = std::min(part.end_s - part.start_s + edge_allowance_s, span.end_s - span.start_s);
    if (length_s < shortest_hf_s) continue;
    run.for_each_frame(part, fixed_frame_s, [&](const Frame& frame) {
      periodogram.take(frame.series_ms);
      hf.add(periodogram.power_in(hf_band), frame.stands_for_s);
      if (length_s >= shortest_lf_s) lf.add(periodogram.power_in(lf_band), frame.stands_for_s);
    });
  }
  return {lf.value(), hf.value()};
}

double power_at_breathing_ms2(std::span<const Interval> intervals, std::span<const Breath> breaths) {
  Periodogram periodogram(moving_fft_size);
  TimeMean power;
  for (const Run& run : runs_of(intervals)) {
    const Span own = run.span();
    std::size_t first = count_while(breaths, [&](const Breath& one) { return one.end_s <= own.start_s; });
    for (std::size_t end = first; first < breaths.size() && breaths[first].start_s < own.end_s; first = end) {
      do ++end;
      while (end < breaths.size() && breaths[end].start_s == breaths[end - 1].end_s &&
             breaths[end].start_s < own.end_s);
      const auto chain = breaths.subspan(first, end - first);
      const Span part{std::max(own.start_s, chain.front().start_s), std::min(own.end_s, chain.back().end_s)};
      if (chain.size() < 2 || part.end_s - part.start_s < shortest_moving_s) continue;
      run.for_each_frame(part, moving_frame_s, [&](const Frame& frame) {
        const double value = demodulated_power(frame, chain, periodogram);
        if (!std::isnan(value)) power.add(value, frame.stands_for_s);
      });
    }
  }
  return power.value();
}

}  // namespace eupnea::hrv
