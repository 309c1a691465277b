#pragma once

#include "eupnea/output.hpp"
#include "rate/fusion/model.hpp"

namespace eupnea::rate {

/// Fills in a window's rate, its confidence, and whether it is reliable, or else why not.
void give_verdict(const VerdictModel& model, bool intervals_only, const Signs& signs,
                  const Readings& readings, Estimate& estimate);

}  // namespace eupnea::rate
