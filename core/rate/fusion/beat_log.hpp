#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "edr/beat_values.hpp"

namespace eupnea::rate {

/// The swings of the recent normal beats, in every lead.
class BeatLog {
 public:
  /// A run of beats, as positions in the log. Valid until `forget`.
  struct Run {
    std::size_t first = 0;
    std::size_t count = 0;
  };

  explicit BeatLog(std::size_t leads) : leads_(leads) {}

  void add(double time_s, std::span<const edr::BeatValues> leads) {
    times_s_.push_back(time_s);
    for (std::size_t i = 0; i < leads_.size(); ++i) leads_[i].push_back(leads[i]);
  }

  void forget(double before_s) {
    const auto count = static_cast<std::ptrdiff_t>(between(before_s, before_s).first);
    if (count < std::ssize(times_s_) / 2) return;
    times_s_.erase(times_s_.begin(), times_s_.begin() + count);
    for (auto& lead : leads_) lead.erase(lead.begin(), lead.begin() + count);
  }

  [[nodiscard]] Run between(double start_s, double end_s) const {
    const auto first = std::lower_bound(times_s_.begin(), times_s_.end(), start_s);
    return {static_cast<std::size_t>(first - times_s_.begin()),
            static_cast<std::size_t>(std::lower_bound(first, times_s_.end(), end_s) - first)};
  }
  [[nodiscard]] std::span<const double> times_s(Run run) const {
    return std::span(times_s_).subspan(run.first, run.count);
  }
  /// NaN marks a missing value.
  [[nodiscard]] std::span<const edr::BeatValues> swings(std::size_t lead, Run run) const {
    return std::span(leads_[lead]).subspan(run.first, run.count);
  }

 private:
  std::vector<double> times_s_;
  std::vector<std::vector<edr::BeatValues>> leads_;
};

}  // namespace eupnea::rate
