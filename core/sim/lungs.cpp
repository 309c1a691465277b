#include "sim/lungs.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace eupnea::sim {
namespace {

constexpr double deep_breath_depth = 2.5;
constexpr double deep_breath_length = 1.5;

// The last breath before a pause stretches or shrinks within these shares of its length, to end on time.
constexpr double shortest_fit = 0.4;
constexpr double longest_fit = 1.4;

}  // namespace

Lungs::Lungs(Breathing breathing, Random random) : breathing_(std::move(breathing)), random_(random) {}

double Lungs::wave_at(double time_s, std::vector<Breath>* breaths) {
  while (true) {
    if (top_is_due_ && time_s >= top_.time_s) {
      if (breaths != nullptr) breaths->push_back(top_);
      top_is_due_ = false;
    }
    if (time_s < end_s_) break;
    plan_next();
  }
  const double rest_s = time_s < top_.time_s ? start_s_ : end_s_;
  const double filled = (time_s - rest_s) / (top_.time_s - rest_s);
  return top_.depth * (1 - std::cos(std::numbers::pi * filled)) - 1;
}

double Lungs::period_at(double time_s) const {
  if (std::isnan(breathing_.end_rate_bpm)) return 60 / breathing_.rate_bpm;
  const double progress = std::min(time_s / breathing_.ramp_s, 1.0);
  return 60 / (breathing_.rate_bpm + progress * (breathing_.end_rate_bpm - breathing_.rate_bpm));
}

void Lungs::plan_next() {
  start_s_ = end_s_;
  double length_s = period_at(start_s_ + period_at(start_s_) / 2);
  length_s *= std::exp(breathing_.variation * random_.normal());
  top_.depth = std::exp(breathing_.variation * random_.normal());
  top_.deep = std::any_of(breathing_.deep_breaths_s.begin(), breathing_.deep_breaths_s.end(),
                          [&](double time_s) { return time_s >= start_s_ && time_s < start_s_ + length_s; });
  if (top_.deep) {
    top_.depth = deep_breath_depth;
    length_s *= deep_breath_length;
  }
  end_s_ = start_s_ + length_s;

  const auto pause = std::find_if(breathing_.pauses.begin(), breathing_.pauses.end(),
                                  [&](const Pause& candidate) { return candidate.end_s > start_s_; });
  if (pause != breathing_.pauses.end()) {
    const double room = (pause->start_s - start_s_) / length_s;
    if (room < shortest_fit) {
      top_.depth = 0;
      end_s_ = pause->end_s;
    } else if (room < longest_fit) {
      end_s_ = pause->start_s;
    }
  }
  top_.time_s = start_s_ + breathing_.inhale_share * (end_s_ - start_s_);
  top_is_due_ = top_.depth > 0;
}

}  // namespace eupnea::sim
