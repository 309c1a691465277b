#pragma once

#include <vector>

#include "hrv/findings.hpp"

namespace eupnea::hrv {

/// From one beat to the next.
struct Interval {
  double start_s = 0;
  double end_s = 0;
  bool normal = true;      ///< Normal-to-normal, by the rules in docs/variability.md.
  bool irregular = false;  ///< The rhythm around it has no order, as in atrial fibrillation.

  [[nodiscard]] double length_s() const { return end_s - start_s; }
};

/// One for each beat but the last.
std::vector<Interval> classify_intervals(const Findings& findings);

}  // namespace eupnea::hrv
