#pragma once

#include <string_view>

#include "eupnea/output.hpp"
#include "rate/fusion/signs.hpp"

// clang-format off

/// What the second network of the verdict says of a window's rate.
#define EUPNEA_DOUBTS(X) \
  X(within_2, "log odds that it is within 2/min") \
  X(within_1, "the same for 1/min, which only helps the fit") \
  X(within_3, "and for 3/min") \
  X(within_5, "and for 5/min") \
  X(low, "the asinh of the way down to the range's low end, in `reach_unit_bpm`") \
  X(high, "the same up to its high end") \
  X(breathless, "over 0 where the signal holds no sign of breathing") \
  X(spare, "unused, as layers come in fours")

// clang-format on

namespace eupnea::rate {

namespace doubt {
enum : std::size_t { EUPNEA_DOUBTS(EUPNEA_NAME) count };
}

struct VerdictModel {
  static constexpr std::string_view inputs =
      EUPNEA_CLUES(EUPNEA_QUOTED) EUPNEA_CONDITIONS(EUPNEA_QUOTED) EUPNEA_SIGNS(EUPNEA_QUOTED);
  static constexpr double reach_unit_bpm = 0.3;

  dsp::Network<sign::count, 16, 8, 4> blend;  ///< The log weight of each of the three readings.
  dsp::Network<sign::count, 32, 16, doubt::count> doubts;
};

/// Fills in a window's rate, its range, its confidence, and whether it is reliable, or else why not.
void give_verdict(const VerdictModel& model, const Signs& signs, bool intervals_only, Estimate& estimate);

}  // namespace eupnea::rate
