#pragma once

#include "methods/method.hpp"

namespace eupnea::methods {

/// The recipe that a configuration names. Throws if there is none, or if an option does not fit it.
const Recipe& choose(const Config& config);

}  // namespace eupnea::methods
