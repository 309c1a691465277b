#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "rate/fusion/beat_log.hpp"
#include "rate/fusion/model.hpp"
#include "rate/fusion/series_mixer.hpp"

namespace eupnea::rate {

/// Turns a frame of every lead's series into clues for and against each rate. A lead counts by how well
/// it has lately agreed with the tracked rate.
class ClueFinder {
 public:
  /// The first clues, by their place: spectra in which white noise has a mean of 1, then two signed
  /// agreements.
  enum Pool : std::uint8_t {
    best_mix,
    second_mix,
    qrs_mean,
    qrs_top,
    size,
    interval,
    baseline,
    t_wave,
    baseline_agreement,
    t_wave_agreement,
    size_with_interval,  ///< From here on, how firmly two sources have kept in phase over the last minute.
    size_with_baseline,
    interval_with_baseline,
    pool_count,
  };

  struct Record {
    float merit;       ///< The best mix's power at the tracked rate over the last frames, where noise has 1.
    float experience;  ///< How much of its memory the finder has filled, 0 to 1.
  };

  explicit ClueFinder(std::size_t leads);

  /// Null if the frame has too few beats. Valid until the next call.
  const Clues* find(const BeatLog& log, double centre_s, double interval_s);
  /// Learns from the frame just found, given the belief in each rate.
  void learn(const PerRate& belief);

  [[nodiscard]] const SeriesMixer& mixer(std::size_t lead) const { return leads_[lead].mixer; }
  [[nodiscard]] Record record() const;
  /// The weights add up to 1.
  [[nodiscard]] float weight(std::size_t lead) const { return leads_[lead].weight; }

 private:
  using Pools = std::array<PerRate, pool_count>;

  struct CrossSpectrum {
    PerRate real;
    PerRate imaginary;
  };
  struct Lead {
    FrameSpectra spectra;
    SeriesMixer mixer;
    Pools pools;
    std::array<CrossSpectrum, 3> couplings{};
    bool present = false;
    float merit = 1;
    float weight = 0;
  };
  /// The turn of phase that a delay gives each rate.
  struct Delay {
    double delay_s = -1;
    PerRate cosines;
    PerRate sines;

    void set(double new_delay_s);
  };

  /// Reads a spectrum at a multiple of each rate; 0 off the grid.
  struct Harmonic {
    explicit Harmonic(double factor);
    void read(const PerRate& values, PerRate& out) const;

    std::array<std::size_t, RateGrid::bins> below{};
    PerRate lower_shares{};
    PerRate upper_shares{};
  };

  void pool(Lead& lead) const;
  void weigh();
  void fill_clues(const Pools& pools, float beats_bpm, float kept_share);

  FrameTransform transform_;
  std::vector<Lead> leads_;
  Delay baseline_delay_, t_wave_delay_;
  PerRate bpm_;
  Harmonic doubled_{2}, halved_{0.5};
  std::array<PerRate, 4> lasting_{};
  float frames_ = 0;
  Clues clues_{};
};

}  // namespace eupnea::rate
