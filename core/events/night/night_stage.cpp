#include "events/night/night_stage.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "dsp/network.hpp"
#include "events/night/model.hpp"

namespace eupnea::night {
namespace {

constexpr double qrs_reach_s = 0.06;
constexpr double judged_s = 20;  // The stretches in which the signal is judged.
constexpr double shortest_last_minute_s = 45;

// The QRS size moves the log odds by one for each doubling of a clue past what is neutral. These are set by
// physiology and not fitted, and limited, as few labelled ECGs stand behind them.
constexpr QrsClues neutral{.slow_swing = 0.7, .waxing = 0.22};
constexpr double most_doublings = 1.5;

/// The root mean square about the mean, which unlike the height does not depend on where samples fall.
float size_of(std::span<const float> samples) {
  dsp::Float4 sums{};
  dsp::Float4 all_squares{};
  const auto add = [&](dsp::Float4 values) {
    sums += values;
    all_squares += values * values;
  };
  std::size_t i = 0;
  for (; i + 4 <= samples.size(); i += 4) add(dsp::load4(&samples[i]) - samples[0]);
  for (; i < samples.size(); ++i) add(dsp::Float4{samples[i] - samples[0]});
  const float sum = dsp::sum4(sums);
  const float squares = dsp::sum4(all_squares);
  const auto count = static_cast<float>(samples.size());
  return std::sqrt(std::max(0.0F, squares - sum * sum / count) / count);
}

Minute judge(const Description& description) {
  if (description.reason != MinuteReason::none)
    return {.start_s = description.start_s, .reason = description.reason};
  double log_odds = model.bias;
  for (const Model::Row& row : model.rows) {
    for (std::size_t view = 0; view < views.size(); ++view)
      log_odds += row.weights[view] * description.clues[view][row.clue];
  }
  if (description.qrs) {
    const auto doublings = [](double ratio) {
      return std::clamp(std::log(ratio + 1e-9) / std::numbers::ln2, -most_doublings, most_doublings);
    };
    log_odds += doublings(description.qrs->slow_swing / neutral.slow_swing) +
                doublings(description.qrs->waxing / neutral.waxing);
  }
  const double probability = dsp::logistic(log_odds);
  return {description.start_s, probability, probability >= 0.5};
}

}  // namespace

NightStage::NightStage(bool judges_minutes) {
  if (judges_minutes) describer_.emplace();
}

NightStage::~NightStage() = default;

void NightStage::add(std::span<const ecg::Heartbeat> beats, const ecg::History& history,
                     double sample_rate_hz) {
  const std::size_t leads = std::min(history.leads(), sized_leads);
  const auto count = static_cast<std::size_t>(2 * qrs_reach_s * sample_rate_hz) + 1;
  for (const ecg::Heartbeat& beat : beats) {
    const std::int64_t first = std::llround((beat.time_s - qrs_reach_s) * sample_rate_hz);
    Sizes sizes{};
    for (std::size_t i = 0; i < leads; ++i) {
      const std::size_t lead = i * history.leads() / leads;
      if ((beat.good_leads >> lead & 1U) != 0)
        sizes[i] = size_of({history.view_or_copy(lead, first, count, spare_), count});
    }
    cutter_.add(beat, sizes);
  }
}

void NightStage::advance(double settled_s, bool last, const ecg::QualityLog* quality, Output& out) {
  while (next_s_ + (last ? shortest_last_minute_s : minute_s + MinuteCutter::margin_s) <= settled_s)
    cut_next(quality, out);
  if (last) periodic_.finish(settled_s, out.periodic_breathing);
  if (last && describer_) {
    describer_->finish(described_);
    if (next_s_ < settled_s) described_.push_back({next_s_, MinuteReason::too_short});
  }
  for (const Description& description : described_) out.minutes.push_back(judge(description));
  described_.clear();
}

void NightStage::cut_next(const ecg::QualityLog* quality, Output& out) {
  for (double start_s = next_s_; quality != nullptr && start_s < next_s_ + minute_s; start_s += judged_s) {
    if (!quality->assess(start_s, start_s + judged_s).has_ecg) cutter_.drop(start_s, start_s + judged_s);
  }
  const MinuteSignals minute = cutter_.cut(next_s_);
  next_s_ += minute_s;
  periodic_.add(minute, out.periodic_breathing);
  if (describer_) describer_->add(minute, described_);
}

}  // namespace eupnea::night
