#include "events/pause_finder.hpp"

#include <algorithm>
#include <cmath>

#include "events/pause_limits.hpp"

namespace eupnea::events {
namespace {

constexpr double stretch_s = Stillness::stretch_s;
constexpr float opens_from = -1;         // In log odds.
constexpr float evidence_memory = 0.5F;  // Per step. One lucky stretch makes no pause.
constexpr float end_margin = 0.5F;       // A pause's evidence counts so far beyond that of its end.
constexpr double ended_after_s = 2;      // So long after its end, the breathing is plainly back.
constexpr double long_s = 25;            // A longer pause would wear down what is usual.

}  // namespace

void PauseFinder::add(const rate::WaveSample& sample, const ecg::QualityLog& quality,
                      std::vector<Pause>& out) {
  const double now_s = static_cast<double>(++samples_) / waveform_hz;
  if (open_ && !evidence_.ended && !std::isnan(sample.mix)) open_->end_s = now_s;
  if (!stillness_.add(sample)) return;
  const Stills* stills = stillness_.describe(claimed() && open_->end_s - open_->start_s > long_s);
  if (stills != nullptr && quality.assess(now_s - stretch_s, now_s).fault != Reason::none) stills = nullptr;
  watcher_("stills", stills);
  if (stills != nullptr) return weigh(*stills, now_s, out);
  // Where the signal fails, the pause is known only so far.
  close(out);
  memory_ = {};
}

void PauseFinder::weigh(const Stills& stills, double now_s, std::vector<Pause>& out) {
  const auto [odds, age, after, unused] = model_.held(stills, memory_);
  if (!(odds > opens_from)) return close_at_its_end(out);
  const Reading reading{odds, now_s - stretch_s * std::exp(age),
                        now_s - PauseModel::after_unit_s * std::max(after, 0.0F)};
  // Between two pauses there may be too few breaths for the odds to fall.
  if (open_ && evidence_.ended && reading.start_s > open_->end_s) close_at_its_end(out);
  if (!open_) {
    if (closed_ && now_s - closed_->end_s < stretch_s) return;
    open_ = Pause{reading.start_s, now_s};
    evidence_ = {opens_from, opens_from, opens_from};
  }
  extend(reading, now_s);
  if (now_s - open_->start_s >= longest_pause_s) close(out);
}

void PauseFinder::extend(const Reading& reading, double now_s) {
  // The sooner after it, the better the start is known.
  const double age_s = now_s - reading.start_s;
  const double weight = dsp::logistic(reading.odds) / (age_s * age_s);
  evidence_.start_weight += weight;
  open_->start_s += (reading.start_s - open_->start_s) * weight / evidence_.start_weight;

  const bool ended = now_s - reading.end_s > ended_after_s;
  if (ended && !evidence_.ended) open_->end_s = reading.end_s;
  if (ended) evidence_.of_end = std::max(evidence_.of_end, reading.odds);
  // It takes good evidence to say that what seemed a breath was noise.
  if (ended || reading.odds > evidence_.of_end - 1) evidence_.ended = ended;
  open_->start_s = std::max(std::min(open_->start_s, open_->end_s - stretch_s), closed_ ? closed_->end_s : 0);

  evidence_.running = std::lerp(reading.odds, evidence_.running, evidence_memory);
  evidence_.best = std::max(evidence_.best, evidence_.running);
  open_->confidence = confidence_from(evidence_.best);
}

double PauseFinder::confidence_from(float evidence) const {
  return dsp::logistic(model_.slope * evidence + model_.shift);
}

void PauseFinder::close_at_its_end(std::vector<Pause>& out) {
  if (open_) open_->confidence = confidence_from(std::min(evidence_.best, evidence_.of_end + end_margin));
  close(out);
}

void PauseFinder::close(std::vector<Pause>& out) {
  if (claimed() && open_->end_s - open_->start_s >= stretch_s - 1e-6) out.push_back(*(closed_ = open_));
  open_.reset();
}

bool PauseFinder::overlaps(double start_s, double end_s) const {
  return (claimed() && reaches_into(open_, start_s, end_s)) || reaches_into(closed_, start_s, end_s);
}

}  // namespace eupnea::events
