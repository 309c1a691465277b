#pragma once

#include <cstdint>
#include <string>

namespace eupnea::edr {

/// The ways in which breathing reaches an ECG. Their noises are largely independent, so agreement between
/// them is evidence where agreement within one is not.
enum class Source : std::uint8_t { shape, interval, baseline, muscle };

struct SeriesInfo {
  std::string name;
  Source source;
};

}  // namespace eupnea::edr
