#include "methods/method.hpp"
#include "methods/papers/papers.hpp"

namespace eupnea::methods {

const std::vector<Recipe>& recipes() {
  static const std::vector<Recipe> table{
      fusion_recipe(),        qrs_slopes_recipe(),    loop_angles_recipe(), quaternion_recipe(),
      qrs_amplitude_recipe(), emd_spectral_recipe(),  emd_peaks_recipe(),   pole_fusion_recipe(),
      pole_rsa_recipe(),      pole_baseline_recipe(),
  };
  return table;
}

}  // namespace eupnea::methods
