#pragma once

#include <cstdint>
#include <numbers>
#include <random>

namespace eupnea::sim {

/// Seeded numbers that are the same on every platform, which the standard distributions are not.
class Random {
 public:
  /// Each `stream` of one seed is independent of the others.
  Random(std::uint32_t seed, std::uint32_t stream) : bits_((std::uint64_t{stream} << 32U) | seed) {}

  /// In [0, 1).
  double uniform() { return static_cast<double>(bits_() >> 11U) * 0x1p-53; }

  /// Bell-shaped with unit variance: the sum of four uniform numbers, so never beyond 3.47.
  double normal() {
    const std::uint64_t bits = bits_();
    std::uint64_t sum = 0;
    for (unsigned shift = 0; shift < 64; shift += 16) sum += (bits >> shift) & 0xFFFFU;
    return (static_cast<double>(sum) / 0xFFFF - 2) * std::numbers::sqrt3;
  }

 private:
  std::mt19937_64 bits_;
};

}  // namespace eupnea::sim
