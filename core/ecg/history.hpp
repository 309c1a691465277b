#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <span>
#include <vector>

namespace eupnea::ecg {

/// The latest `span_s` of every lead, addressed by sample number. Values are finite: the front end has
/// bridged the gaps and spikes, and has taken each lead's first value off as its offset.
class History {
 public:
  static constexpr double span_s = 12;

  History(std::size_t leads, double sample_rate_hz)
      : sample_rate_hz_(sample_rate_hz),
        keep_(static_cast<std::size_t>(span_s * sample_rate_hz)),
        leads_(leads) {
    for (auto& lead : leads_) lead.resize(4 * keep_);
  }

  [[nodiscard]] std::size_t leads() const { return leads_.size(); }
  /// One past the newest sample.
  [[nodiscard]] std::int64_t end() const { return begin_ + static_cast<std::int64_t>(size_); }

  /// Samples that must all be held, without a copy. Valid until the next `extend`.
  [[nodiscard]] std::span<const float> view(std::size_t lead, std::int64_t first, std::size_t count) const {
    return {leads_[lead].data() + (first - begin_), count};
  }

  /// Fills `out` from sample `first` on. Outside what is held, the nearest sample stands in.
  void copy(std::size_t lead, std::int64_t first, std::span<float> out) const {
    if (holds(first, out.size())) {
      std::copy_n(leads_[lead].data() + (first - begin_), out.size(), out.data());
      return;
    }
    const std::int64_t last = std::max(begin_, end() - 1);
    for (float& value : out)
      value = leads_[lead][static_cast<std::size_t>(std::clamp(first++, begin_, last) - begin_)];
  }

  /// Like `copy`, but uses `spare` only if some of the samples are not held.
  const float* view_or_copy(std::size_t lead, std::int64_t first, std::size_t count,
                            std::vector<float>& spare) const {
    if (holds(first, count)) return view(lead, first, count).data();
    spare.resize(count);
    copy(lead, first, spare);
    return spare.data();
  }

  /// Whether none of a stretch was bridged, but for a lone missing sample or two.
  [[nodiscard]] bool is_whole(std::size_t lead, double from_s, double to_s) const {
    for (auto gap = gaps_.rbegin(); gap != gaps_.rend() && gap->step_end_s > from_s; ++gap) {
      if (gap->lead == lead && gap->start_s < to_s && gap->end_s > from_s) return false;
    }
    return true;
  }

  /// Notes that samples of the newest step were bridged, and may have been since before it.
  void note_gap(std::size_t lead, std::int64_t first, std::size_t count) {
    const double start_s = static_cast<double>(first) / sample_rate_hz_;
    const double step_end_s = static_cast<double>(end()) / sample_rate_hz_;
    gaps_.push_back({lead, start_s, start_s + static_cast<double>(count) / sample_rate_hz_, step_end_s});
    while (gaps_.front().step_end_s < step_end_s - span_s) gaps_.pop_front();
  }

  /// Makes room for `count` more samples, at most `span_s` of them, to be written through `newest`.
  void extend(std::size_t count) {
    if (size_ + count > 4 * keep_) {
      for (auto& lead : leads_) std::copy_n(lead.data() + size_ - keep_, keep_, lead.data());
      begin_ += static_cast<std::int64_t>(size_ - keep_);
      size_ = keep_;
    }
    size_ += count;
  }

  /// Like `view`, for the front end's repairs.
  std::span<float> edit(std::size_t lead, std::int64_t first, std::size_t count) {
    return {leads_[lead].data() + (first - begin_), count};
  }

  std::span<float> newest(std::size_t lead, std::size_t count) {
    return {leads_[lead].data() + size_ - count, count};
  }

 private:
  struct Gap {
    std::size_t lead;
    double start_s, end_s, step_end_s;
  };

  [[nodiscard]] bool holds(std::int64_t first, std::size_t count) const {
    return first >= begin_ && first + static_cast<std::int64_t>(count) <= end();
  }

  double sample_rate_hz_;
  std::size_t keep_;
  std::deque<Gap> gaps_;
  std::vector<std::vector<float>> leads_;
  std::int64_t begin_ = 0;
  std::size_t size_ = 0;
};

}  // namespace eupnea::ecg
