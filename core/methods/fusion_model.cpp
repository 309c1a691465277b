#include "methods/fusion_model.hpp"

#include "methods/fitted/breaths.hpp"
#include "methods/fitted/pauses.hpp"
#include "methods/fitted/tracker.hpp"
#include "methods/fitted/upright.hpp"
#include "methods/fitted/verdict.hpp"
#include "methods/fitted/waveform.hpp"

namespace eupnea::methods {

Fitted fitted(bool intervals_only) {
  static constexpr FusionModel for_ecg{ecg_tracker, ecg_upright,  ecg_breaths,
                                       ecg_verdict, ecg_waveform, ecg_pauses};
  static constexpr FusionModel for_intervals{intervals_tracker, intervals_upright,  intervals_breaths,
                                             intervals_verdict, intervals_waveform, intervals_pauses};
  return {intervals_only ? for_intervals : for_ecg};
}

}  // namespace eupnea::methods
