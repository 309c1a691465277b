#include "sim/simulator.hpp"

#include <cmath>
#include <cstdint>
#include <numbers>
#include <string>

#include "eupnea/error.hpp"
#include "sim/dipole.hpp"
#include "sim/lead.hpp"
#include "sim/lungs.hpp"

namespace eupnea::sim {
namespace {

constexpr std::uint32_t lungs_stream = 0;
constexpr std::uint32_t heart_stream = 1;

void require(bool holds, const std::string& need) {
  if (!holds) throw Error("bad-scenario", "The simulator needs " + need + ".");
}

bool within(double value, double low, double high) { return value >= low && value <= high; }

const Scenario& checked(const Scenario& scenario) {
  const Breathing& breathing = scenario.breathing;
  require(within(scenario.sample_rate_hz, 1, 1e5), "a sampling rate of 1 Hz to 100 kHz");
  require(!scenario.leads.empty(), "at least one lead");
  require(within(breathing.rate_bpm, 1, 120) &&
              (std::isnan(breathing.end_rate_bpm) || within(breathing.end_rate_bpm, 1, 120)),
          "a breathing rate of 1 to 120/min");
  require(breathing.ramp_s > 0, "a ramp longer than 0 s");
  require(within(breathing.inhale_share, 0.1, 0.9), "an inhalation of 0.1 to 0.9 of the breath");
  require(within(scenario.heart.rate_bpm, 30, 220), "a heart rate of 30 to 220/min");
  require(within(breathing.variation, 0, 0.5) && within(scenario.heart.variation, 0, 0.5) &&
              within(scenario.coupling.heart_rate, 0, 0.5),
          "variations of 0 to 0.5");
  return scenario;
}

Vector unit_axis(const Coupling& coupling) {
  const Vector axis{coupling.rotation_axis[0], coupling.rotation_axis[1], coupling.rotation_axis[2]};
  require(dot(axis, axis) > 0, "an axis of rotation that is not zero");
  return 1 / std::sqrt(dot(axis, axis)) * axis;
}

}  // namespace

class Simulator::State {
 public:
  explicit State(const Scenario& scenario)
      : sample_rate_hz_(scenario.sample_rate_hz),
        coupling_(scenario.coupling),
        axis_(unit_axis(coupling_)),
        lungs_(scenario.breathing, Random(scenario.seed, lungs_stream)),
        dipole_(scenario.heart, coupling_.heart_rate, lungs_, Random(scenario.seed, heart_stream)) {
    for (const std::string& name : scenario.leads) leads_.emplace_back(name, scenario);
  }

  Block next(std::size_t samples) {
    Block block{.leads = std::vector(leads_.size(), std::vector<float>(samples)),
                .breathing = std::vector<float>(samples)};
    for (std::size_t i = 0; i < samples; ++i) {
      const double time_s = static_cast<double>(position_++) / sample_rate_hz_;
      const double wave = lungs_.wave_at(time_s, &block.breaths);
      const double angle_rad = wave * coupling_.rotation_deg * std::numbers::pi / 180;
      const Vector heart_mv =
          (1 + wave * coupling_.scaling) * rotated(dipole_.at(time_s, block.beats), axis_, angle_rad);
      block.breathing[i] = static_cast<float>(wave);
      for (std::size_t lead = 0; lead < leads_.size(); ++lead) {
        block.leads[lead][i] =
            static_cast<float>(leads_[lead].sample(time_s, heart_mv, wave * coupling_.baseline_mv));
      }
    }
    return block;
  }

 private:
  double sample_rate_hz_;
  Coupling coupling_;
  Vector axis_;
  Lungs lungs_;
  Dipole dipole_;
  std::vector<Lead> leads_;
  std::int64_t position_ = 0;
};

Simulator::Simulator(const Scenario& scenario) : state_(std::make_unique<State>(checked(scenario))) {}
Simulator::Simulator(Simulator&&) noexcept = default;
Simulator& Simulator::operator=(Simulator&&) noexcept = default;
Simulator::~Simulator() = default;

Block Simulator::next(std::size_t samples) { return state_->next(samples); }

double Block::rate_bpm(double start_s, double end_s) const {
  std::vector<double> inside_s;
  for (const Breath& breath : breaths) {
    if (within(breath.time_s, start_s, end_s)) inside_s.push_back(breath.time_s);
  }
  if (inside_s.size() < 2) return missing;
  return 60 * static_cast<double>(inside_s.size() - 1) / (inside_s.back() - inside_s.front());
}

Block simulate(const Scenario& scenario, double duration_s) {
  return Simulator(scenario).next(
      static_cast<std::size_t>(std::llround(duration_s * scenario.sample_rate_hz)));
}

}  // namespace eupnea::sim
