#pragma once

#include <span>
#include <vector>

#include "rate/fusion/beat_log.hpp"
#include "rate/fusion/evidence.hpp"
#include "rate/fusion/series_mixer.hpp"
#include "rate/fusion/step_filter.hpp"

namespace eupnea::rate {

/// What the beats have been like of late.
struct Pulse {
  double interval_s = 1;
  float spike_share = 0;
};

/// Turns a frame of every lead's series into clues for and against each rate. A lead counts by how well
/// it has lately agreed with the tracked rate.
class ClueFinder {
 public:
  explicit ClueFinder(std::size_t leads);

  /// Takes each frame in turn. Null if it has too few beats. Valid until the next call.
  /// It takes any steps out of the log.
  const Clues* find(BeatLog& log, double centre_s, const Pulse& pulse);
  /// Learns from the frame just found, given the belief in each rate.
  void learn(const PerRate& belief);

  [[nodiscard]] const SeriesMixer& mixer(std::size_t lead) const { return leads_[lead].mixer; }
  /// The weights add up to 1.
  [[nodiscard]] float weight(std::size_t lead) const { return leads_[lead].weight; }
  [[nodiscard]] std::size_t best_lead() const;

 private:
  /// The clues up to `long_mix`, which each lead has of its own; powers are not yet logarithms.
  using Pools = std::array<PerRate, clue::long_mix + 1>;

  struct Phasors {
    PerRate real;
    PerRate imaginary;
  };
  struct Lead {
    FrameSpectra spectra;
    Pools pools;
    std::array<Phasors, 3> couplings{};
    Phasors long_mix{};
    SeriesMixer mixer;
    bool present = false;
    float merit = 1;
    float weight = 0;
  };

  void pool(Lead& lead) const;
  void pool_mixes(Lead& lead) const;
  void pool_couplings(Lead& lead) const;
  void weigh(std::size_t beats);
  [[nodiscard]] Pools weighted_pools() const;
  void fill_rates(const Pools& pools, float beats_bpm);
  void fill_interval_levels(std::size_t beats);
  void fill_conditions(const Pulse& pulse, std::size_t beats, double kept_interval_s);

  FrameTransform transform_;
  SwayFinder sway_;
  StepFilter steps_;
  std::vector<Lead> leads_;
  PhaseTurn baseline_delay_, t_wave_delay_, frame_delay_, no_delay_;
  PerRate long_memory_;
  Harmonic doubled_{2}, halved_{0.5}, third_{1.0 / 3};
  std::array<PerRate, 4> lasting_{};
  float frames_ = 0;
  alignas(dsp::Float4) Clues clues_{};
};

}  // namespace eupnea::rate
