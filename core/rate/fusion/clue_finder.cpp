#include "rate/fusion/clue_finder.hpp"

#include <algorithm>
#include <cmath>

#include "dsp/simd_math.hpp"

namespace eupnea::rate {
namespace {

using dsp::Float4;
using dsp::load4;
using dsp::store4;
namespace value = edr::value;

constexpr std::size_t bins = RateGrid::bins;
constexpr std::size_t fewest_beats = 5;
constexpr float lasting_frames = 24;
constexpr float long_cycles = 1.5F;
constexpr float clear_power = 3.5F;
constexpr float least_worth = 0.3F;
constexpr float wild_swing = 0.15F;  // Of the QRS height: more than breathing gives.
constexpr float faint_swing_s = 0.0007F;
constexpr std::size_t around_bins = 6;
constexpr float merit_memory = 0.92F;
constexpr float power_floor = 0.3F;  // Under it, differences of power mean nothing.

void find_power(const PerRate& real, const PerRate& imaginary, float variance, PerRate& out) {
  const float scale = 1 / variance;
  for (std::size_t i = 0; i < bins; i += 4)
    store4(&out[i], dsp::Complex4{load4(&real[i]), load4(&imaginary[i])}.norm() * scale);
}

void find_power(const FrameSpectra& spectra, std::size_t series, PerRate& out) {
  find_power(spectra.real[series], spectra.imaginary[series], spectra.covariance[series][series], out);
}

void transform_mix(const FrameSpectra& spectra, const edr::BeatValues& mix, PerRate& real,
                   PerRate& imaginary) {
  dsp::mix_rows<bins>(spectra.real[0].data(), bins, mix.data(), 1, value::count, real.data());
  dsp::mix_rows<bins>(spectra.imaginary[0].data(), bins, mix.data(), 1, value::count, imaginary.data());
}

/// Near 1 where two series that are measured some time apart are one and the same wave. The beats alone
/// cannot tell a rate from its mirror image about half the heart rate, but the delay fits only one of them.
void find_agreement(const FrameSpectra& s, std::size_t early, std::size_t late, const PhaseTurn& delay,
                    PerRate& out) {
  const float early_scale = 1 / s.covariance[early][early];
  const float late_scale = 1 / s.covariance[late][late];
  const float cross_scale = 2 * std::sqrt(early_scale) * std::sqrt(late_scale);
  for (std::size_t i = 0; i < bins; i += 4) {
    const Float4 a = load4(&s.real[early][i]);
    const Float4 b = load4(&s.imaginary[early][i]);
    const Float4 c = load4(&s.real[late][i]);
    const Float4 d = load4(&s.imaginary[late][i]);
    const Float4 cross =
        (a * c + b * d) * load4(&delay.cosines[i]) + (a * d - b * c) * load4(&delay.sines[i]);
    store4(&out[i], cross * cross_scale / (3 + (a * a + b * b) * early_scale + (c * c + d * d) * late_scale));
  }
}

void take_log(const PerRate& power, PerRate& out) {
  for (std::size_t i = 0; i < bins; i += 4) store4(&out[i], dsp::rough_log4(load4(&power[i]) + power_floor));
}

}  // namespace

ClueFinder::ClueFinder(std::size_t leads) : leads_(leads) {
  frame_delay_.set(Clock::frame_step_s);
  no_delay_.set(0);
  for (std::size_t i = 0; i < bins; ++i) {
    long_memory_[i] =
        std::exp(-static_cast<float>(Clock::frame_step_s) * RateGrid::rates_bpm[i] / 60 / long_cycles);
    clues_.rates[clue::place][i] = static_cast<float>(i) / bins;
  }
}

const Clues* ClueFinder::find(BeatLog& log, double centre_s, const Pulse& pulse) {
  const BeatLog::Run run =
      log.between(centre_s - FrameTransform::reach_s, centre_s + FrameTransform::reach_s);
  if (run.count < fewest_beats) return nullptr;
  frames_ = std::min(frames_ + 1, lasting_frames);
  const auto times_s = log.times_s(run);
  transform_.place(times_s, centre_s);
  const edr::BeatTiming timing(pulse.interval_s);
  const std::size_t best = best_lead();
  sway_.find(transform_, log.levels(best, run), timing.cycle_s, log.qrs_height(best), clues_);
  steps_.apply(sway_, clues_, pulse.interval_s, centre_s, run, log);
  baseline_delay_.set(timing.late_baseline_s - edr::BeatTiming::baseline_s);
  t_wave_delay_.set(timing.t_wave_s);
  for (std::size_t i = 0; i < leads_.size(); ++i) {
    const auto swings = log.swings(i, run);
    const auto known = [](const edr::BeatValues& beat) { return !std::isnan(beat[value::size]); };
    leads_[i].present =
        leads_.size() == 1 || std::count_if(swings.begin(), swings.end(), known) >= std::ssize(swings) / 2;
    transform_.transform(swings, leads_[i].spectra);
    pool(leads_[i]);
  }
  weigh(run.count);
  const double kept_interval_s = (times_s.back() - times_s.front()) / static_cast<double>(run.count - 1);
  const auto beats_bpm = static_cast<float>(60 / kept_interval_s);
  if (leads_.size() == 1) {
    fill_rates(leads_[0].pools, beats_bpm);
  } else {
    fill_rates(weighted_pools(), beats_bpm);
  }
  fill_interval_levels(run.count);
  fill_conditions(pulse, run.count, kept_interval_s);
  return &clues_;
}

void ClueFinder::pool(Lead& lead) const {
  const FrameSpectra& spectra = lead.spectra;
  Pools& pools = lead.pools;
  PerRate& mean = pools[clue::qrs_mean] = {};
  PerRate& top = pools[clue::qrs_top] = {};
  for (std::size_t series = 0; series < value::qrs_count; ++series) {
    PerRate power;
    find_power(spectra, series, power);
    for (std::size_t i = 0; i < bins; i += 4) {
      store4(&mean[i], load4(&mean[i]) + load4(&power[i]) * (1.0F / value::qrs_count));
      store4(&top[i], dsp::max4(load4(&top[i]), load4(&power[i])));
    }
  }
  find_power(spectra, value::size, pools[clue::size]);
  find_power(spectra, value::interval, pools[clue::interval]);
  find_power(spectra, value::baseline, pools[clue::baseline]);
  find_power(spectra, value::t_wave, pools[clue::t_wave]);
  find_agreement(spectra, value::baseline, value::late_baseline, baseline_delay_,
                 pools[clue::baseline_agreement]);
  find_agreement(spectra, value::size, value::t_wave, t_wave_delay_, pools[clue::t_wave_agreement]);
  find_agreement(spectra, value::size, value::t_wave, no_delay_, pools[clue::t_wave_in_step]);
  find_power(spectra, value::muscle, pools[clue::muscle]);
  pool_mixes(lead);
  pool_couplings(lead);
}

void ClueFinder::pool_mixes(Lead& lead) const {
  PerRate real;
  PerRate imaginary;
  transform_mix(lead.spectra, lead.mixer.mix(1), real, imaginary);
  find_power(real, imaginary, variance_of(lead.mixer.mix(1), lead.spectra.covariance),
             lead.pools[clue::second_mix]);
  transform_mix(lead.spectra, lead.mixer.mix(0), real, imaginary);
  const float variance = variance_of(lead.mixer.mix(0), lead.spectra.covariance);
  find_power(real, imaginary, variance, lead.pools[clue::best_mix]);

  // One frame holds less than a slow breath. Turned to the same moment, the last frames add up to a longer
  // one.
  const float scale = 1 / std::sqrt(variance);
  Phasors& sum = lead.long_mix;
  for (std::size_t i = 0; i < bins; i += 4) {
    const Float4 memory = load4(&long_memory_[i]);
    const Float4 cosine = memory * load4(&frame_delay_.cosines[i]);
    const Float4 sine = memory * load4(&frame_delay_.sines[i]);
    const Float4 a = load4(&sum.real[i]);
    const Float4 b = load4(&sum.imaginary[i]);
    const Float4 fresh = (1 - memory) * scale;
    store4(&sum.real[i], dsp::flush4(a * cosine - b * sine + fresh * load4(&real[i])));
    store4(&sum.imaginary[i], dsp::flush4(b * cosine + a * sine + fresh * load4(&imaginary[i])));
  }
  find_power(sum.real, sum.imaginary, 1, lead.pools[clue::long_mix]);
}

void ClueFinder::pool_couplings(Lead& lead) const {
  const FrameSpectra& spectra = lead.spectra;
  // Noises that are independent average out of a cross-spectrum, so weak but steady breathing rises from it.
  constexpr std::array<std::array<std::size_t, 2>, 3> pairs{
      {{value::size, value::interval}, {value::size, value::baseline}, {value::interval, value::baseline}}};
  for (std::size_t p = 0; p < pairs.size(); ++p) {
    const auto [a, b] = pairs[p];
    const float scale = 1 / (std::sqrt(spectra.covariance[a][a]) * std::sqrt(spectra.covariance[b][b]));
    const float fresh = 1 / frames_;
    Phasors& mean = lead.couplings[p];
    for (std::size_t i = 0; i < bins; i += 4) {
      const Float4 a_real = load4(&spectra.real[a][i]) * scale;
      const Float4 a_imaginary = load4(&spectra.imaginary[a][i]) * scale;
      const Float4 b_real = load4(&spectra.real[b][i]);
      const Float4 b_imaginary = load4(&spectra.imaginary[b][i]);
      Float4 real = load4(&mean.real[i]);
      Float4 imaginary = load4(&mean.imaginary[i]);
      real += fresh * (a_real * b_real + a_imaginary * b_imaginary - real);
      imaginary += fresh * (a_imaginary * b_real - a_real * b_imaginary - imaginary);
      store4(&mean.real[i], dsp::flush4(real));
      store4(&mean.imaginary[i], dsp::flush4(imaginary));
      store4(&lead.pools[clue::size_with_interval + p][i], real * real + imaginary * imaginary);
    }
  }
}

void ClueFinder::weigh(std::size_t beats) {
  float sum = 0;
  for (Lead& lead : leads_) {
    // A lead of noise earns merit too, by the beat intervals that all leads share.
    const float wildness = 2 * lead.spectra.covariance[value::size][value::size] /
                           (wild_swing * wild_swing * static_cast<float>(beats));
    const float squared = lead.merit * lead.merit;
    lead.weight = (lead.present ? squared * squared / (1 + wildness * wildness) : 0) + 1e-6F;
    sum += lead.weight;
  }
  for (Lead& lead : leads_) lead.weight /= sum;
}

ClueFinder::Pools ClueFinder::weighted_pools() const {
  Pools pools{};
  for (const Lead& lead : leads_) {
    for (std::size_t p = 0; p < pools.size(); ++p)
      dsp::add_scaled(pools[p].data(), lead.pools[p].data(), lead.weight, bins);
  }
  return pools;
}

std::size_t ClueFinder::best_lead() const {
  const auto lighter = [](const Lead& a, const Lead& b) { return a.weight < b.weight; };
  return static_cast<std::size_t>(std::max_element(leads_.begin(), leads_.end(), lighter) - leads_.begin());
}

void ClueFinder::fill_rates(const Pools& pools, float beats_bpm) {
  auto& rates = clues_.rates;
  for (std::size_t p = 0; p < pools.size(); ++p) {
    if (p >= clue::baseline_agreement && p <= clue::t_wave_in_step) {
      rates[p] = pools[p];
    } else {
      take_log(pools[p], rates[p]);
    }
  }

  // A peak may be a harmonic of the true rate, or have one.
  rates[clue::mix_at_double] = doubled_.read(rates[clue::best_mix]);
  rates[clue::mix_at_half] = halved_.read(rates[clue::best_mix]);
  rates[clue::mix_at_third] = third_.read(rates[clue::best_mix]);
  rates[clue::qrs_at_double] = doubled_.read(rates[clue::qrs_mean]);
  rates[clue::qrs_at_half] = halved_.read(rates[clue::qrs_mean]);

  // All but the first of these owe nothing to the tracker, so they can free it from a wrong rate.
  constexpr std::array sources{clue::best_mix, clue::qrs_top, clue::interval, clue::baseline};
  constexpr std::array targets{clue::lasting_mix, clue::lasting_qrs, clue::lasting_interval,
                               clue::lasting_baseline};
  for (std::size_t p = 0; p < lasting_.size(); ++p) {
    for (std::size_t i = 0; i < bins; i += 4) {
      const Float4 mean = load4(&lasting_[p][i]);
      store4(&lasting_[p][i], mean + (load4(&pools[sources[p]][i]) + 1e-6F - mean) * (1 / frames_));
    }
    take_log(lasting_[p], rates[targets[p]]);
  }
  for (std::size_t i = 0; i < bins; i += 4)
    store4(&rates[clue::per_beat][i],
           dsp::min4(load4(&RateGrid::rates_bpm[i]) / beats_bpm, dsp::splat4(1.2F)));
}

/// In exercise the breathing moves the intervals by a millisecond or two, far less than their slow drift
/// does. It shows only against the rates nearby.
void ClueFinder::fill_interval_levels(std::size_t beats) {
  PerRate& levels = clues_.rates[clue::interval_level];
  find_power(leads_[0].spectra.real[value::interval], leads_[0].spectra.imaginary[value::interval],
             faint_swing_s * faint_swing_s * static_cast<float>(beats), levels);
  take_log(levels, levels);
  std::array<float, bins + 2 * around_bins> mirrored;
  std::reverse_copy(levels.begin(), levels.begin() + around_bins, mirrored.begin());
  std::reverse_copy(levels.end() - around_bins, levels.end(),
                    std::copy(levels.begin(), levels.end(), &mirrored[around_bins]));
  std::array<float, 2 * around_bins + 1> shares;
  shares.fill(1.0F / shares.size());
  dsp::mix_rows<bins>(mirrored.data(), 1, shares.data(), 1, shares.size(),
                      clues_.rates[clue::interval_around].data());
}

void ClueFinder::fill_conditions(const Pulse& pulse, std::size_t beats, double kept_interval_s) {
  const SeriesMatrix& covariance = leads_[best_lead()].spectra.covariance;
  const auto swing = [&](std::size_t series, double unit) {
    return std::log(covariance[series][series] /
                    static_cast<float>(unit * unit * static_cast<double>(beats)));
  };
  float merit = 0;
  for (const Lead& lead : leads_) merit += lead.weight * lead.merit;
  auto& conditions = clues_.conditions;
  conditions[condition::heart_rate] = -std::log(static_cast<float>(kept_interval_s));
  conditions[condition::kept_share] = static_cast<float>(std::min(1.0, pulse.interval_s / kept_interval_s));
  conditions[condition::mix_peak] = largest(clues_.rates[clue::best_mix]);
  conditions[condition::merit] = std::log(merit + power_floor);
  conditions[condition::experience] = frames_ / lasting_frames;
  conditions[condition::size_swing] = swing(value::size, 1);
  conditions[condition::interval_swing] = swing(value::interval, pulse.interval_s);
  conditions[condition::baseline_swing] = swing(value::baseline, 1);
  conditions[condition::spike_share] = pulse.spike_share;
}

void ClueFinder::learn(const PerRate& belief) {
  for (Lead& lead : leads_) {
    if (!lead.present) continue;
    const float power = dsp::dot(belief.data(), lead.pools[clue::best_mix].data(), bins);
    lead.merit += std::max(1 - merit_memory, 1 / frames_) * (power + 1e-3F - lead.merit);
    // A frame that shows little, as in a pause, must not wipe out the mix that would show the next breath.
    const float worth =
        frames_ < lasting_frames ? 1 : std::clamp((power - 1) / (clear_power - 1), least_worth, 1.0F);
    lead.mixer.learn(lead.spectra, belief, worth);
  }
}

}  // namespace eupnea::rate
