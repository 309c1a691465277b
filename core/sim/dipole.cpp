#include "sim/dipole.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <span>
#include <utility>

namespace eupnea::sim {
namespace {

// Times are from the main deflection, at 60 beats/min.
constexpr std::array<Wave, 2> p_wave{{
    {-0.170, 0.018, {0.04, 0.08, -0.04}},  // right atrium
    {-0.138, 0.018, {0.06, 0.05, 0.03}},   // left atrium
}};
constexpr std::array<Wave, 5> normal_qrs{{
    {-0.027, 0.007, {-0.12, -0.07, -0.16}},  // septum
    {-0.012, 0.009, {0.22, 0.08, -0.30}},    // front wall
    {0.000, 0.0095, {1.05, 0.66, 0.15}},     // apex
    {0.014, 0.009, {0.05, 0.14, 0.58}},      // back wall
    {0.028, 0.008, {-0.22, -0.20, 0.28}},    // base
}};
constexpr std::array<Wave, 2> normal_t{{
    {0.210, 0.055, {0.10, 0.07, -0.12}},
    {0.270, 0.035, {0.18, 0.13, -0.07}},
}};

// A beat that starts in a ventricle spreads slowly, and its T wave points the other way.
constexpr std::array<Wave, 3> ectopic_qrs{{
    {-0.030, 0.016, {-0.10, -0.25, -0.35}},
    {0.000, 0.022, {-0.70, -1.15, -0.60}},
    {0.042, 0.018, {-0.35, -0.20, 0.25}},
}};
constexpr std::array<Wave, 1> ectopic_t{{{0.270, 0.060, {0.28, 0.40, 0.18}}}};

// A pacemaker's lead in the right ventricle: its spike, and then a wide complex pointing up and back.
constexpr std::array<Wave, 4> paced_qrs{{
    {-0.070, 0.002, {0.30, -0.90, 0.50}},
    {-0.028, 0.016, {0.25, -0.25, 0.20}},
    {0.000, 0.021, {0.35, -0.95, 0.90}},
    {0.040, 0.018, {0.35, -0.25, 0.35}},
}};
constexpr std::array<Wave, 1> paced_t{{{0.290, 0.058, {-0.16, 0.32, -0.30}}}};

constexpr double reach_widths = 5;  // Beyond this a wave is under 4 millionths of its peak.
constexpr double look_ahead_s = 0.5;
constexpr double ectopic_prematurity = 0.62;  // Of the interval that was due.
constexpr double refractory_s = 0.24;
constexpr double fibrillation_variation = 0.22;

/// The waves of fibrillating atria: about 6 Hz, drifting in rate and direction.
Vector fibrillation_at(double time_s) {
  const auto cycle = [&](double hz) { return 2 * std::numbers::pi * hz * time_s; };
  return std::sin(cycle(6.1) + 3 * std::sin(cycle(0.37))) * Vector{0.008, 0.028, -0.030} +
         std::sin(cycle(7.3) + 4 * std::sin(cycle(0.23))) * Vector{0.014, 0.012, 0.016};
}

}  // namespace

Dipole::Dipole(const Heart& heart, double sinus_arrhythmia, Lungs lungs, Random random)
    : heart_(heart), sinus_arrhythmia_(sinus_arrhythmia), lungs_(std::move(lungs)), random_(random) {
  sinus_s_ = -30 / heart.rate_bpm;  // The first beat comes half an interval in.
}

Vector Dipole::at(double time_s, std::vector<Beat>& beats) {
  while (last_.time_s < time_s + look_ahead_s) {
    std::erase_if(waves_,
                  [&](const Wave& wave) { return time_s > wave.time_s + reach_widths * wave.width_s; });
    plan_beat();
  }
  for (; planned_.front().time_s <= time_s; planned_.pop_front()) beats.push_back(planned_.front());

  Vector sum = heart_.rhythm == Rhythm::fibrillation ? fibrillation_at(time_s) : Vector{};
  for (const Wave& wave : waves_) {
    const double offset_s = time_s - wave.time_s;
    if (std::abs(offset_s) > reach_widths * wave.width_s) continue;
    sum = sum + std::exp(-0.5 * offset_s * offset_s / (wave.width_s * wave.width_s)) * wave.peak_mv;
  }
  return sum;
}

double Dipole::next_interval_s() {
  const double mean_s = 60 / heart_.rate_bpm;
  if (heart_.rhythm == Rhythm::paced) return mean_s;
  if (heart_.rhythm == Rhythm::fibrillation) {
    return std::max(refractory_s, mean_s * (1 + fibrillation_variation * random_.normal()));
  }
  const double breathing = lungs_.wave_at(std::max(0.0, sinus_s_ + mean_s / 2));
  return mean_s * std::exp(heart_.variation * random_.normal() - sinus_arrhythmia_ * breathing);
}

void Dipole::plan_beat() {
  const double interval_s = next_interval_s();
  const double ectopic_chance = heart_.rhythm == Rhythm::bigeminy ? 1 : heart_.ectopic_share;
  const bool ectopic = last_.normal && random_.uniform() < ectopic_chance;
  // An ectopic beat leaves the sinus node's clock alone, so a full compensatory pause follows it.
  const double wait_s = ectopic ? std::max(refractory_s, ectopic_prematurity * interval_s) : interval_s;
  last_ = {.time_s = sinus_s_ + wait_s, .normal = !ectopic};
  sinus_s_ += interval_s;
  planned_.push_back(last_);

  const auto add = [&](std::span<const Wave> waves, double stretch) {
    for (const Wave& wave : waves) {
      waves_.push_back({last_.time_s + stretch * wave.time_s, stretch * wave.width_s, wave.peak_mv});
    }
  };
  const double bazett = std::sqrt(60 / heart_.rate_bpm);  // The QT interval goes with the root of the cycle.
  if (ectopic) {
    add(ectopic_qrs, 1);
    add(ectopic_t, bazett);
  } else if (heart_.rhythm == Rhythm::paced) {
    add(paced_qrs, 1);
    add(paced_t, bazett);
  } else {
    if (heart_.rhythm != Rhythm::fibrillation) add(p_wave, std::min(bazett, 1.0));
    add(normal_qrs, 1);
    add(normal_t, bazett);
  }
}

}  // namespace eupnea::sim
