#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace eupnea::dsp {

/// A stream's recent samples, addressed by their number in the stream. It grows at one end, and its
/// owner lets go of the other.
class Tape {
 public:
  explicit Tape(std::int64_t begin = 0) : begin_(begin) {}

  [[nodiscard]] std::int64_t begin() const { return begin_; }
  /// One past the newest sample.
  [[nodiscard]] std::int64_t end() const { return begin_ + std::ssize(values_); }
  float operator[](std::int64_t index) const { return values_[static_cast<std::size_t>(index - begin_)]; }
  /// Samples that must all be held. Valid until the tape changes.
  [[nodiscard]] std::span<const float> view(std::int64_t first, std::int64_t count) const {
    return {values_.data() + (first - begin_), static_cast<std::size_t>(count)};
  }

  void push(double value) { values_.push_back(static_cast<float>(value)); }
  void append(std::span<const float> values) { values_.insert(values_.end(), values.begin(), values.end()); }
  void drop_before(std::int64_t index) {
    const std::int64_t count = std::clamp<std::int64_t>(index - begin_, 0, std::ssize(values_));
    values_.erase(values_.begin(), values_.begin() + static_cast<std::ptrdiff_t>(count));
    begin_ += count;
  }

 private:
  std::int64_t begin_;
  std::vector<float> values_;
};

}  // namespace eupnea::dsp
