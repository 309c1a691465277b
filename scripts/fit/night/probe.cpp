// Lets fit.py see the minutes of a night as the engine describes them.

#include <algorithm>

#include "ecg/rhythm.hpp"
#include "events/night/minute_describer.hpp"

/// Fills in the minutes before and after of view `index`, if there is such a view.
extern "C" bool probe_view(std::size_t index, std::size_t* before, std::size_t* after) {
  if (index >= eupnea::night::views.size()) return false;
  *before = eupnea::night::views[index].before;
  *after = eupnea::night::views[index].after;
  return true;
}

/// Fills `clues` (minutes x views x clues) and `answered`, from the times of a night's beats.
extern "C" void probe_night(const double* beats_s, std::size_t beats, std::size_t minutes, double* clues,
                            bool* answered) {
  namespace night = eupnea::night;
  eupnea::ecg::Rhythm rhythm;
  night::MinuteCutter cutter;
  night::MinuteDescriber describer;
  std::vector<night::Description> described;
  for (std::size_t minute = 0, beat = 0; minute < minutes; ++minute) {
    const auto start_s = static_cast<double>(minute * night::minute_s);
    for (; beat < beats && beats_s[beat] < start_s + night::minute_s + night::MinuteCutter::margin_s; ++beat)
      cutter.add({.time_s = beats_s[beat], .premature = rhythm.is_premature(beats_s[beat])});
    describer.add(cutter.cut(start_s), described);
  }
  describer.finish(described);
  for (const night::Description& description : described) {
    for (const night::Clues& view : description.clues) clues = std::copy(view.begin(), view.end(), clues);
    *answered++ = description.reason == eupnea::MinuteReason::none;
  }
}
