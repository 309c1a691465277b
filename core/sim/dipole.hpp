#pragma once

#include <deque>
#include <vector>

#include "sim/lungs.hpp"
#include "sim/random.hpp"
#include "sim/scenario.hpp"
#include "sim/vector.hpp"

namespace eupnea::sim {

/// One Gaussian bump of the heart vector. Bumps that overlap and point different ways draw a loop.
struct Wave {
  double time_s = 0;
  double width_s = 0;  ///< The standard deviation.
  Vector peak_mv{};
};

/// The heart as one moving vector, before breathing turns and scales it.
class Dipole {
 public:
  /// It plans beats ahead of the samples, and so needs lungs of its own for the sinus arrhythmia.
  Dipole(const Heart& heart, double sinus_arrhythmia, Lungs lungs, Random random);

  /// Time must not go back between calls. Adds the beats that it has passed to `beats`.
  Vector at(double time_s, std::vector<Beat>& beats);

 private:
  double next_interval_s();
  void plan_beat();

  Heart heart_;
  double sinus_arrhythmia_;
  Lungs lungs_;
  Random random_;
  double sinus_s_ = 0;  ///< When the last beat was due, had it not come early.
  Beat last_{.normal = false};
  std::deque<Beat> planned_;
  std::vector<Wave> waves_;
};

}  // namespace eupnea::sim
