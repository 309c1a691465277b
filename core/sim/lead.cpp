#include "sim/lead.hpp"

#include <cmath>
#include <numbers>
#include <string_view>

#include "eupnea/error.hpp"

namespace eupnea::sim {
namespace {

constexpr double turn_rad = 2 * std::numbers::pi;

struct Measured {
  std::string_view name;
  Vector direction;
};

// Dower's lead vectors, and Frank's own three.
constexpr std::array<Measured, 11> measured{{
    {"I", {0.632, -0.235, 0.059}},
    {"II", {0.235, 1.066, -0.132}},
    {"V1", {-0.515, 0.157, -0.917}},
    {"V2", {0.044, 0.164, -1.387}},
    {"V3", {0.882, 0.098, -1.277}},
    {"V4", {1.213, 0.127, -0.601}},
    {"V5", {1.125, 0.127, -0.086}},
    {"V6", {0.831, 0.076, 0.230}},
    {"X", {1, 0, 0}},
    {"Y", {0, 1, 0}},
    {"Z", {0, 0, 1}},
}};

struct Derived {
  std::string_view name;
  double of_i;
  double of_ii;
};

constexpr std::array<Derived, 4> derived{{
    {"III", -1, 1},
    {"aVR", -0.5, -0.5},
    {"aVL", 1, -0.5},
    {"aVF", -0.5, 1},
}};

constexpr std::uint32_t first_noise_stream = 16;
constexpr double slowest_wander_hz = 0.01;
constexpr double fastest_wander_hz = 0.5;
constexpr double muscle_effort_hz = 0.03;

}  // namespace

double Channel::Tone::at(double time_s) const { return std::sin(turn_rad * hz * time_s + phase_rad); }

Channel::Channel(std::size_t index, const Scenario& scenario)
    : direction_(measured.at(index).direction),
      noise_(scenario.noise),
      random_(scenario.seed, first_noise_stream + static_cast<std::uint32_t>(index)),
      baseline_gain_(dot(direction_, {0.3, 0.75, -0.6})),  // The chest moves mostly down and forward.
      hum_{noise_.hum_hz, turn_rad * random_.uniform()},
      effort_{muscle_effort_hz, turn_rad * random_.uniform()} {
  for (Tone& tone : wander_) {
    tone.hz = slowest_wander_hz * std::pow(fastest_wander_hz / slowest_wander_hz, random_.uniform());
    tone.phase_rad = turn_rad * random_.uniform();
  }
}

/// Of unit power: noise without its low frequencies, which swells and fades.
double Channel::muscle(double time_s) {
  const double fresh = random_.normal();
  const double difference = (fresh - last_muscle_) / std::numbers::sqrt2;
  last_muscle_ = fresh;
  return difference * std::sqrt(1 + 0.9 * effort_.at(time_s));
}

double Channel::sample(double time_s, const Vector& heart_mv, double baseline_mv) {
  double mv = dot(direction_, heart_mv) + baseline_gain_ * baseline_mv;
  if (noise_.white_mv > 0) mv += noise_.white_mv * random_.normal();
  if (noise_.muscle_mv > 0) mv += noise_.muscle_mv * muscle(time_s);
  if (noise_.hum_mv > 0) mv += noise_.hum_mv * hum_.at(time_s);
  if (noise_.wander_mv > 0) {
    const double each_mv = noise_.wander_mv * std::sqrt(2.0 / static_cast<double>(wander_.size()));
    for (const Tone& tone : wander_) mv += each_mv * tone.at(time_s);
  }
  return mv;
}

Lead::Lead(const std::string& name, const Scenario& scenario) {
  for (std::size_t i = 0; i < measured.size(); ++i) {
    if (measured[i].name == name) terms_.push_back({1, Channel(i, scenario)});
  }
  for (const Derived& lead : derived) {
    if (lead.name == name) terms_ = {{lead.of_i, Channel(0, scenario)}, {lead.of_ii, Channel(1, scenario)}};
  }
  if (terms_.empty()) {
    throw Error("bad-scenario", "The simulator has no lead \"" + name +
                                    "\". Use I, II, III, aVR, aVL, aVF, V1-V6, X, Y or Z.");
  }
}

double Lead::sample(double time_s, const Vector& heart_mv, double baseline_mv) {
  double mv = 0;
  for (Term& term : terms_) mv += term.weight * term.channel.sample(time_s, heart_mv, baseline_mv);
  return mv;
}

}  // namespace eupnea::sim
