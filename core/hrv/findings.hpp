#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "eupnea/output.hpp"

// Heart rate variability sums up a finished analysis. Unlike the analysis, it keeps a whole recording's beats
// and breaths: about 300 kB an hour.

namespace eupnea::hrv {

struct Span {
  double start_s = 0;
  double end_s = 0;
};

/// An estimate, without its spectrum.
struct Window {
  double start_s = 0;
  double end_s = 0;
  double rate_bpm = missing;
  double low_bpm = missing;
  double high_bpm = missing;
  double heart_rate_bpm = missing;
  Reason reason = Reason::none;
  bool excluded = false;  ///< The user left a part of it out, and its other fields say nothing.

  [[nodiscard]] bool reliable() const { return reason == Reason::none && !excluded; }
};

/// What an analysis found. Each list but `excluded` is in order of time.
struct Findings {
  std::vector<Beat> beats;
  std::vector<Window> windows;
  std::vector<Breath> breaths;
  bool inhaling_is_up = false;
  bool has_ecg = true;  ///< False for a list of intervals.
  std::vector<Span> excluded;
  /// Those of a respiration channel. If present, RSA and the moving band follow them.
  std::optional<std::vector<Breath>> recorded_breaths;
};

/// Without those that are NaN.
inline std::vector<double> known(std::span<const double> values) {
  std::vector<double> kept(values.begin(), values.end());
  std::erase_if(kept, [](double value) { return std::isnan(value); });
  return kept;
}

/// How many items at the start of a list pass a test, if all that pass come first.
template <class Items, class Test>
std::size_t count_while(const Items& items, Test test) {
  return static_cast<std::size_t>(std::partition_point(items.begin(), items.end(), test) - items.begin());
}

/// Those that lie wholly inside a span, of items whose starts and ends are both in order.
template <class Item>
std::span<const Item> within(const std::vector<Item>& items, Span span) {
  const std::size_t first = count_while(items, [&](const Item& one) { return one.start_s < span.start_s; });
  const std::size_t end = count_while(items, [&](const Item& one) { return one.end_s <= span.end_s; });
  return std::span(items).subspan(first, std::max(first, end) - first);
}

/// The stretches that the windows which pass a test make up.
template <class Test>
std::vector<Span> joined(std::span<const Window> windows, Test test) {
  std::vector<Span> runs;
  for (const Window& window : windows) {
    if (!test(window)) continue;
    if (runs.empty() || window.start_s > runs.back().end_s) runs.push_back({window.start_s, window.end_s});
    runs.back().end_s = window.end_s;
  }
  return runs;
}

/// Whether one of some spans, in order and apart, holds a moment.
inline bool covers(std::span<const Span> spans, double time_s) {
  const std::size_t next = count_while(spans, [&](const Span& span) { return span.end_s < time_s; });
  return next < spans.size() && spans[next].start_s <= time_s;
}

}  // namespace eupnea::hrv
