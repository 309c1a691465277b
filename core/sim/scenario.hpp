#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "eupnea/output.hpp"

namespace eupnea::sim {

struct Breathing {
  double rate_bpm = 15;
  double end_rate_bpm = missing;  ///< If set, the rate moves to it in a straight line over `ramp_s`.
  double ramp_s = 300;
  double variation = 0;                  ///< Relative spread of each breath's length and depth.
  double inhale_share = 0.45;            ///< Of each breath; 0.5 makes the wave a pure sinusoid.
  std::vector<double> deep_breaths_s{};  ///< The breath under way at each of these times is a deep one.
  std::vector<Pause> pauses{};           ///< In order of time.
};

/// How far each effect of breathing swings either way in an ordinary breath.
struct Coupling {
  double rotation_deg = 3;
  double scaling = 0.03;     ///< Of the heart vector's length.
  double heart_rate = 0.04;  ///< Of the heart rate: sinus arrhythmia.
  double baseline_mv = 0.03;
  std::array<double, 3> rotation_axis{0.3, -0.4, 0.87};  ///< In Frank's X, Y and Z; of any length.
};

/// An ECG that holds no trace of breathing.
inline constexpr Coupling no_coupling{.rotation_deg = 0, .scaling = 0, .heart_rate = 0, .baseline_mv = 0};

enum class Rhythm : std::uint8_t { sinus, bigeminy, fibrillation, paced };

struct Heart {
  double rate_bpm = 72;     ///< 30 to 220.
  double variation = 0.01;  ///< Relative spread of the beat interval, apart from breathing.
  Rhythm rhythm = Rhythm::sinus;
  double ectopic_share = 0;  ///< The chance that a premature ventricular beat follows a normal one.
};

/// Root mean squares, except for the hum's amplitude.
struct Noise {
  double white_mv = 0.005;
  double muscle_mv = 0;
  double wander_mv = 0;
  double hum_mv = 0;
  double hum_hz = 50;
};

/// What to simulate. The same scenario always gives the same samples.
struct Scenario {
  double sample_rate_hz = 250;
  std::vector<std::string> leads{"II"};  ///< Any of I, II, III, aVR, aVL, aVF, V1-V6, X, Y and Z.
  Breathing breathing{};
  Coupling coupling{};
  Heart heart{};
  Noise noise{};
  std::uint32_t seed = 1;
};

inline std::vector<std::string> twelve_leads() {
  return {"I", "II", "III", "aVR", "aVL", "aVF", "V1", "V2", "V3", "V4", "V5", "V6"};
}

}  // namespace eupnea::sim
