#include "rate/fusion/clue_finder.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace eupnea::rate {
namespace {

using dsp::Float4;
using dsp::load4;
using dsp::store4;
namespace value = edr::value;

constexpr std::size_t bins = RateGrid::bins;
constexpr std::size_t fewest_beats = 5;
constexpr float lasting_frames = 24;
constexpr float merit_memory = 0.92F;
constexpr float power_floor = 0.3F;  // Under it, differences of power mean nothing.

PerRate power_of(const PerRate& real, const PerRate& imaginary, float variance) {
  PerRate power;
  const float scale = 1 / variance;
  for (std::size_t i = 0; i < bins; ++i) power[i] = (real[i] * real[i] + imaginary[i] * imaginary[i]) * scale;
  return power;
}

PerRate power_of(const FrameSpectra& spectra, std::size_t series) {
  return power_of(spectra.real[series], spectra.imaginary[series], spectra.covariance[series][series]);
}

PerRate power_of(const FrameSpectra& spectra, const edr::BeatValues& mix) {
  PerRate real;
  PerRate imaginary;
  dsp::mix_rows<bins>(spectra.real[0].data(), bins, mix.data(), 1, value::count, real.data());
  dsp::mix_rows<bins>(spectra.imaginary[0].data(), bins, mix.data(), 1, value::count, imaginary.data());
  return power_of(real, imaginary, variance_of(mix, spectra.covariance));
}

/// Near 1 where two series that are measured some time apart are one and the same wave. The beats alone
/// cannot tell a rate from its mirror image about half the heart rate, but the delay fits only one of them.
PerRate agreement(const FrameSpectra& s, std::size_t early, std::size_t late, const PerRate& cosines,
                  const PerRate& sines) {
  const float early_scale = 1 / s.covariance[early][early];
  const float late_scale = 1 / s.covariance[late][late];
  const float cross_scale = 2 * std::sqrt(early_scale) * std::sqrt(late_scale);
  PerRate out;
  for (std::size_t i = 0; i < bins; ++i) {
    const float a = s.real[early][i];
    const float b = s.imaginary[early][i];
    const float c = s.real[late][i];
    const float d = s.imaginary[late][i];
    const float cross = (a * c + b * d) * cosines[i] + (a * d - b * c) * sines[i];
    out[i] = cross * cross_scale / (3 + (a * a + b * b) * early_scale + (c * c + d * d) * late_scale);
  }
  return out;
}

PerRate log_of(const PerRate& power) {
  PerRate out;
  for (std::size_t i = 0; i < bins; i += 4) store4(&out[i], dsp::rough_log4(load4(&power[i]) + power_floor));
  return out;
}

}  // namespace

ClueFinder::Harmonic::Harmonic(double factor) {
  for (std::size_t i = 0; i < bins; ++i) {
    const double place = RateGrid::bin(factor * RateGrid::bpm(static_cast<double>(i)));
    if (place < 0 || place >= bins - 1) continue;
    below[i] = static_cast<std::size_t>(place);
    upper_shares[i] = static_cast<float>(place - std::floor(place));
    lower_shares[i] = 1 - upper_shares[i];
  }
}

void ClueFinder::Harmonic::read(const PerRate& values, PerRate& out) const {
  for (std::size_t i = 0; i < bins; ++i)
    out[i] = lower_shares[i] * values[below[i]] + upper_shares[i] * values[below[i] + 1];
}

void ClueFinder::Delay::set(double new_delay_s) {
  if (std::abs(new_delay_s - delay_s) < 0.01) return;
  delay_s = new_delay_s;
  for (std::size_t i = 0; i < bins; ++i) {
    const double angle = 2 * std::numbers::pi * RateGrid::bpm(static_cast<double>(i)) / 60 * delay_s;
    cosines[i] = static_cast<float>(std::cos(angle));
    sines[i] = static_cast<float>(std::sin(angle));
  }
}

ClueFinder::ClueFinder(std::size_t leads) : leads_(leads) {
  for (std::size_t i = 0; i < bins; ++i) {
    bpm_[i] = static_cast<float>(RateGrid::bpm(static_cast<double>(i)));
  }
}

const Clues* ClueFinder::find(const BeatLog& log, double centre_s, double interval_s) {
  const BeatLog::Run run =
      log.between(centre_s - FrameTransform::reach_s, centre_s + FrameTransform::reach_s);
  if (run.count < fewest_beats) return nullptr;
  frames_ = std::min(frames_ + 1, lasting_frames);
  const auto times_s = log.times_s(run);
  transform_.place(times_s, centre_s);
  const edr::BeatTiming timing(interval_s);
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
  weigh();
  Pools pools{};
  for (const Lead& lead : leads_) {
    for (std::size_t p = 0; p < pool_count; ++p)
      dsp::add_scaled(pools[p].data(), lead.pools[p].data(), lead.weight, bins);
  }
  const double kept_interval_s = (times_s.back() - times_s.front()) / static_cast<double>(run.count - 1);
  fill_clues(pools, static_cast<float>(60 / kept_interval_s),
             static_cast<float>(std::min(1.0, interval_s / kept_interval_s)));
  return &clues_;
}

void ClueFinder::pool(Lead& lead) const {
  const FrameSpectra& spectra = lead.spectra;
  Pools& pools = lead.pools;
  pools[best_mix] = power_of(spectra, lead.mixer.mix(0));
  pools[second_mix] = power_of(spectra, lead.mixer.mix(1));
  pools[qrs_mean] = pools[qrs_top] = {};
  for (std::size_t series = 0; series < value::qrs_count; ++series) {
    const PerRate power = power_of(spectra, series);
    for (std::size_t i = 0; i < bins; i += 4) {
      store4(&pools[qrs_mean][i], load4(&pools[qrs_mean][i]) + load4(&power[i]) * (1.0F / value::qrs_count));
      store4(&pools[qrs_top][i], dsp::max4(load4(&pools[qrs_top][i]), load4(&power[i])));
    }
  }
  pools[size] = power_of(spectra, value::size);
  pools[interval] = power_of(spectra, value::interval);
  pools[baseline] = power_of(spectra, value::baseline);
  pools[t_wave] = power_of(spectra, value::t_wave);
  pools[baseline_agreement] = agreement(spectra, value::baseline, value::late_baseline,
                                        baseline_delay_.cosines, baseline_delay_.sines);
  pools[t_wave_agreement] =
      agreement(spectra, value::size, value::t_wave, t_wave_delay_.cosines, t_wave_delay_.sines);

  // Noises that are independent average out of a cross-spectrum, so weak but steady breathing rises from it.
  constexpr std::array<std::array<std::size_t, 2>, 3> pairs{
      {{value::size, value::interval}, {value::size, value::baseline}, {value::interval, value::baseline}}};
  for (std::size_t p = 0; p < pairs.size(); ++p) {
    const auto [a, b] = pairs[p];
    const float scale = 1 / (std::sqrt(spectra.covariance[a][a]) * std::sqrt(spectra.covariance[b][b]));
    const float fresh = 1 / frames_;
    CrossSpectrum& mean = lead.couplings[p];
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
      store4(&pools[size_with_interval + p][i], real * real + imaginary * imaginary);
    }
  }
}

void ClueFinder::weigh() {
  float sum = 0;
  for (Lead& lead : leads_) {
    const float squared = lead.merit * lead.merit;
    lead.weight = (lead.present ? squared * squared : 0) + 1e-6F;
    sum += lead.weight;
  }
  for (Lead& lead : leads_) lead.weight /= sum;
}

void ClueFinder::fill_clues(const Pools& pools, float beats_bpm, float kept_share) {
  PerRate* clue = clues_.data();
  for (std::size_t p = 0; p < pool_count; ++p)
    *clue++ = p == baseline_agreement || p == t_wave_agreement ? pools[p] : log_of(pools[p]);

  // A peak may be a harmonic of the true rate, or have one.
  for (const Pool p : {best_mix, qrs_mean}) {
    doubled_.read(clues_[p], *clue++);
    halved_.read(clues_[p], *clue++);
  }

  // The last minute's spectra. All but the first owe nothing to the tracker, so they can free it from a wrong
  // rate.
  constexpr std::array lasting_pools{best_mix, qrs_top, interval, baseline};
  for (std::size_t p = 0; p < lasting_.size(); ++p) {
    for (std::size_t i = 0; i < bins; ++i)
      lasting_[p][i] += (pools[lasting_pools[p]][i] + 1e-6F - lasting_[p][i]) * (1 / frames_);
    *clue++ = log_of(lasting_[p]);
  }

  for (std::size_t i = 0; i < bins; ++i) {
    clue[0][i] = static_cast<float>(static_cast<int>(i)) / bins;
    clue[1][i] = std::min(bpm_[i] / beats_bpm, 1.2F);
  }
  clue[2].fill(std::log(beats_bpm / 60));
  clue[3].fill(kept_share);
  clue[4].fill(largest(clues_[best_mix]));
}

ClueFinder::Record ClueFinder::record() const {
  float merit = 0;
  for (const Lead& lead : leads_) merit += lead.weight * lead.merit;
  return {merit, frames_ / lasting_frames};
}

void ClueFinder::learn(const PerRate& belief) {
  for (Lead& lead : leads_) {
    if (!lead.present) continue;
    const float power = dsp::dot(belief.data(), lead.pools[best_mix].data(), bins);
    lead.merit += std::max(1 - merit_memory, 1 / frames_) * (power + 1e-3F - lead.merit);
    lead.mixer.learn(lead.spectra, belief);
  }
}

}  // namespace eupnea::rate
