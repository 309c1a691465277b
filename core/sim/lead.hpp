#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <vector>

#include "sim/random.hpp"
#include "sim/scenario.hpp"
#include "sim/vector.hpp"

namespace eupnea::sim {

/// One of the leads that a recorder measures (I, II, V1-V6, X, Y, Z), with its own noise.
class Channel {
 public:
  Channel(std::size_t index, const Scenario& scenario);

  /// Call it once for each sample.
  double sample(double time_s, const Vector& heart_mv, double baseline_mv);

 private:
  struct Tone {
    double hz = 0;
    double phase_rad = 0;
    [[nodiscard]] double at(double time_s) const;
  };

  double muscle(double time_s);

  Vector direction_;
  Noise noise_;
  Random random_;
  double baseline_gain_;
  std::array<Tone, 8> wander_{};
  Tone hum_;
  Tone effort_;
  double last_muscle_ = 0;
};

/// A standard lead. III, aVR, aVL and aVF are sums of I and II, noise included, as in a real recorder.
class Lead {
 public:
  /// Throws Error for an unknown name.
  Lead(const std::string& name, const Scenario& scenario);

  /// Call it once for each sample.
  double sample(double time_s, const Vector& heart_mv, double baseline_mv);

 private:
  struct Term {
    double weight;
    Channel channel;
  };
  std::vector<Term> terms_;
};

}  // namespace eupnea::sim
