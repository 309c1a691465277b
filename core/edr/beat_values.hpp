#pragma once

#include <array>
#include <cstddef>

namespace eupnea::edr {

/// The respiration series that `fusion` takes from one lead, by their place in BeatValues.
namespace value {
inline constexpr std::size_t slopes = 8;  ///< The first eight: the slope at 16 ms steps through the QRS.
inline constexpr std::size_t size = 8;
inline constexpr std::size_t width = 9;
inline constexpr std::size_t area = 10;
inline constexpr std::size_t qrs_count = 11;  ///< All so far describe the QRS.
inline constexpr std::size_t t_wave = 11;
inline constexpr std::size_t p_wave = 12;
inline constexpr std::size_t baseline = 13;
inline constexpr std::size_t late_baseline = 14;
inline constexpr std::size_t interval = 15;
inline constexpr std::size_t count = 16;

inline constexpr std::array<const char*, count> names{
    "slope at -56 ms", "slope at -40 ms", "slope at -24 ms", "slope at -8 ms",
    "slope at +8 ms",  "slope at +24 ms", "slope at +40 ms", "slope at +56 ms",
    "QRS size",        "QRS width",       "QRS area",        "T wave",
    "P wave",          "baseline",        "late baseline",   "beat interval"};
}  // namespace value

using BeatValues = std::array<float, value::count>;

/// When, after its QRS, a beat's later parts are measured. They follow the heart rate.
struct BeatTiming {
  static constexpr double baseline_s = -0.084;

  explicit BeatTiming(double interval_s)
      : t_wave_s(0.1 + 0.16 * (interval_s < 1 ? interval_s : 1)),
        late_baseline_s(baseline_s + 0.5 * (interval_s < 1.2 ? interval_s : 1.2)) {}

  double t_wave_s;
  double late_baseline_s;
};

}  // namespace eupnea::edr
