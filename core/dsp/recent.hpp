#pragma once

#include <algorithm>
#include <array>
#include <cstddef>

namespace eupnea::dsp {

/// The last N values of a stream, kept in sorted order too, so that a quantile costs one look-up. Adding
/// a value costs N steps: it suits small N.
template <std::size_t N>
class Recent {
 public:
  void add(float value) {
    std::size_t at = size_;
    if (size_ == N) {
      at = static_cast<std::size_t>(std::find(sorted_.begin(), sorted_.end() - 1, ring_[next_]) -
                                    sorted_.begin());
    } else {
      ++size_;
    }
    for (; at > 0 && sorted_[at - 1] > value; --at) sorted_[at] = sorted_[at - 1];
    for (; at + 1 < size_ && sorted_[at + 1] < value; ++at) sorted_[at] = sorted_[at + 1];
    sorted_[at] = ring_[next_] = value;
    next_ = (next_ + 1) % N;
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  /// The value of nearest rank; 0 while there is none.
  [[nodiscard]] float quantile(float share) const {
    return size_ == 0
               ? 0
               : sorted_[std::min(size_ - 1, static_cast<std::size_t>(share * static_cast<float>(size_)))];
  }
  [[nodiscard]] float median() const { return quantile(0.5F); }

 private:
  std::array<float, N> ring_{};
  std::array<float, N> sorted_{};
  std::size_t size_ = 0;
  std::size_t next_ = 0;
};

}  // namespace eupnea::dsp
