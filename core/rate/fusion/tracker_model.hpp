#pragma once

#include <string_view>

#include "dsp/network.hpp"
#include "rate/fusion/evidence.hpp"

namespace eupnea::rate {

/// From a rate's clues, and the frame's conditions, to the rate's log likelihood. One network serves every
/// rate, so it runs on all of them at once.
struct EvidenceNetwork {
  static constexpr std::size_t first_units = 24;
  static constexpr std::size_t second_units = 12;

  std::array<float, clue::count * first_units> clue_weights;  ///< A row for each clue.
  dsp::Layer<condition::count, first_units> conditions;
  dsp::Layer<first_units, second_units> second;
  std::array<float, second_units> gains;

  PerRate operator()(const Clues& clues) const;
};

struct TrackerModel {
  static constexpr std::string_view inputs = EUPNEA_CLUES(EUPNEA_QUOTED) EUPNEA_CONDITIONS(EUPNEA_QUOTED);

  EvidenceNetwork evidence;
  PerRate step_odds;  ///< Of moving by so many bins from one frame to the next.
};

}  // namespace eupnea::rate
