#pragma once

#include <span>

#include "hrv/findings.hpp"

namespace eupnea::hrv {

struct TypicalRate {
  double rate_bpm = missing;  ///< The median of the reliable windows, if they stand for all.
  double reliable_share = 0;  ///< Of the windows that are not excluded.
  double heart_rate_bpm = missing;
};

/// By the rule in docs/results.md. The page applies it without the engine, in its SummaryAccumulator, and
/// tests/wasm/engine/variability.test.ts holds the two equal.
TypicalRate typical_rate(std::span<const Window> windows);

}  // namespace eupnea::hrv
