#include "reporter.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <utility>

namespace eupnea {
namespace {

template <class Item>
void move_to(std::vector<Item>& from, std::vector<Item>& to) {
  if (from.empty()) return;
  to.insert(to.end(), std::make_move_iterator(from.begin()), std::make_move_iterator(from.end()));
  from.clear();
}

std::string tenths(double value) {
  const auto count = static_cast<long>(value * 10);
  return std::to_string(count / 10) + "." + std::to_string(count % 10);
}

}  // namespace

const char* to_string(Reason reason) {
  constexpr std::array names{"none",
                             "gap",
                             "flat",
                             "clipped",
                             "noise",
                             "few-beats",
                             "irregular-rhythm",
                             "pause",
                             "unclear-breathing",
                             "movement",
                             "out-of-range"};
  return names.at(static_cast<std::size_t>(reason));
}

const char* to_string(MinuteReason reason) {
  constexpr std::array names{"none",          "bad-signal",   "irregular-rhythm",
                             "ectopic-beats", "fixed-rhythm", "too-short"};
  return names.at(static_cast<std::size_t>(reason));
}

Reporter::Reporter(const methods::Recipe& recipe) : recipe_(recipe) {
  if (recipe.flat_is_pause) pauses_.emplace();
}

void Reporter::report(Output& made, const ecg::QualityLog& quality, Output& out) {
  for (const Pause& pause : made.pauses) breaths_.forget(pause);
  for (const float value : made.waveform) {
    breaths_.add(value, out.breaths);
    if (pauses_) pauses_->add(value, breaths_.usual_depth(), quality, out.pauses);
  }
  for (Estimate& estimate : made.estimates) {
    judge(estimate, quality);
    if (pauses_ && estimate.reliable) pauses_->saw_breathing(estimate.end_s);
    estimated_ = true;
  }
  samples_ += std::ssize(made.waveform);
  if (made.inhalation != Inhalation::unsaid)
    out.inhalation = std::exchange(made.inhalation, Inhalation::unsaid);
  move_to(made.beats, out.beats);
  move_to(made.estimates, out.estimates);
  move_to(made.waveform, out.waveform);
  move_to(made.pauses, out.pauses);
  move_to(made.figures, out.figures);
  move_to(made.warnings, out.warnings);
  if (out.series.empty()) out.series.swap(made.series);
  for (std::size_t i = 0; i < made.series.size(); ++i) {
    move_to(made.series[i].times_s, out.series[i].times_s);
    move_to(made.series[i].values, out.series[i].values);
  }
  made.series.clear();
}

void Reporter::judge(Estimate& estimate, const ecg::QualityLog& log) const {
  const ecg::Quality quality = log.assess(estimate.start_s, estimate.end_s);
  estimate.heart_rate_bpm = quality.heart_rate_bpm;
  if (!quality.has_ecg && !quality.partly_clear) {
    estimate.rate_bpm = estimate.low_bpm = estimate.high_bpm = missing;
    estimate.spectrum = {};
  }
  Reason veto = quality.fault;
  if (veto == Reason::none && pauses_ && pauses_->overlaps(estimate.start_s, estimate.end_s))
    veto = Reason::pause;
  if (veto != Reason::none) estimate.reason = veto;
  if (veto != Reason::none || std::isnan(estimate.rate_bpm)) {
    estimate.reliable = false;
    estimate.confidence = 0;
  }
  if (!estimate.reliable && estimate.reason == Reason::none) estimate.reason = Reason::unclear_breathing;
}

void Reporter::check_open() const {
  if (finished_) throw Error("finished", "This recording is finished. Create a new analyzer for another.");
}

void Reporter::finish(double duration_s, Output& out) {
  finished_ = true;
  breaths_.close(out.breaths);
  if (pauses_) pauses_->close(out.pauses);
  if (estimated_) return;
  out.warnings.push_back("The recording lasts " + tenths(duration_s) +
                         " s, too short for a breathing rate: " + recipe_.info.name + " needs at least " +
                         std::to_string(std::lround(recipe_.shortest_s)) + " s.");
}

}  // namespace eupnea
