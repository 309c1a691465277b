#pragma once

#include "methods/method.hpp"

// The papers' rows in the table of methods. Each has a page under docs/methods.

namespace eupnea::methods {

Recipe qrs_slopes_recipe();
Recipe loop_angles_recipe();
Recipe quaternion_recipe();
Recipe qrs_amplitude_recipe();
Recipe emd_spectral_recipe();
Recipe emd_peaks_recipe();
Recipe pole_fusion_recipe();
Recipe pole_rsa_recipe();
Recipe pole_baseline_recipe();

/// `Recipe::create` for a method whose constructor takes the configuration and these constants.
template <class Kind, auto... constants>
std::unique_ptr<Method> create(const Config& config) {
  return std::make_unique<Kind>(config, constants...);
}

}  // namespace eupnea::methods
