#include "ecg/front_end.hpp"

#include <algorithm>

namespace eupnea::ecg {
namespace {

constexpr double largest_shift_s = 0.06;  // How far alignment can move a beat.
constexpr double beat_reach_s = 0.1;
constexpr float spike_memory = 0.98F;  // Per step.
// In one step. A pacemaker gives two for a beat; with more, too little is left between the bridges.
constexpr int most_spikes = 3;
constexpr float least_spiked_steps = 8;

}  // namespace

FrontEnd::FrontEnd(std::size_t leads, double sample_rate_hz, std::span<const BeatEdit> edits)
    : sample_rate_hz_(sample_rate_hz),
      history_(leads, sample_rate_hz),
      conditioners_(leads, Conditioner(sample_rate_hz)),
      spike_removers_(leads, SpikeRemover(sample_rate_hz)),
      lag_(static_cast<std::int64_t>(spike_removers_[0].margin() + spike_removers_[0].reach())),
      envelope_(leads, sample_rate_hz),
      picker_(envelope_.rate_hz(), envelope_.first_s()),
      shapes_(leads, sample_rate_hz),
      editor_(edits),
      rounding_(sample_rate_hz),
      splices_(sample_rate_hz),
      searched_end_(static_cast<std::int64_t>(spike_removers_[0].margin())) {}

std::span<const Heartbeat> FrontEnd::advance(std::span<const std::span<const float>> leads, bool last) {
  const std::int64_t first = clean_end_;
  const std::uint32_t good_leads = condition(leads);
  const double end_s = static_cast<double>(history_.end()) / sample_rate_hz_;
  const int spikes = remove_spikes();
  clean_end_ = last ? history_.end() : history_.end() - lag_;
  const auto power = envelope_.advance(history_, first, last);
  states_.push_back({end_s, good_leads, spikes, {}});
  std::copy(envelope_.weights().begin(), envelope_.weights().end(), states_.back().weights.begin());

  picks_.clear();
  beats_.clear();
  // The samples held back can make one more block.
  const std::int64_t next = first + static_cast<std::int64_t>(envelope_.step_samples());
  const bool spills = last && next < history_.end();
  picker_.advance(power, last && !spills, picks_);
  if (spills) picker_.advance(envelope_.advance(history_, next, true), true, picks_);
  editor_.apply(picks_, last ? end_s : picker_.settled_s(), {.prominence = Heartbeat{}.prominence});
  for (const Pick& pick : picks_) describe(pick);
  settled_s_ = last ? end_s : std::max(0.0, picker_.settled_s() - largest_shift_s);
  while (states_.front().end_s < settled_s_ - beat_reach_s) states_.pop_front();
  return beats_;
}

std::uint32_t FrontEnd::condition(std::span<const std::span<const float>> leads) {
  const std::size_t count = leads[0].size();
  const std::int64_t first = history_.end();
  const double start_s = static_cast<double>(first) / sample_rate_hz_;
  history_.extend(count);
  std::uint32_t good_leads = 0;
  std::size_t least_bridged = count;
  Reason mildest = Reason::gap;
  for (std::size_t lead = 0; lead < leads.size(); ++lead) {
    const Reason fault = conditioners_[lead].condition(leads[lead], history_.newest(lead, count));
    mildest = std::max(mildest, fault);
    std::size_t bridged = 0;
    for (const Conditioner::Gap& gap : conditioners_[lead].gaps()) {
      history_.note_gap(
          lead, first + static_cast<std::int64_t>(gap.end) - static_cast<std::int64_t>(gap.count), gap.count);
      bridged += std::min(gap.count, gap.end);
    }
    if (fault != Reason::none) continue;
    good_leads |= 1U << lead;
    least_bridged = std::min(least_bridged, bridged);
  }
  if (good_leads == 0) {
    quality_.add_fault(start_s, static_cast<double>(history_.end()) / sample_rate_hz_, mildest);
  } else if (least_bridged > 0) {
    quality_.add_bridge(start_s, static_cast<double>(least_bridged) / sample_rate_hz_);
  }
  return good_leads;
}

int FrontEnd::remove_spikes() {
  const auto margin = static_cast<std::int64_t>(spike_removers_[0].margin());
  const std::int64_t first = searched_end_ - margin;
  if (history_.end() - margin <= searched_end_) return 0;
  searched_end_ = history_.end() - margin;
  int spikes = 0;
  for (std::size_t lead = 0; lead < history_.leads(); ++lead) {
    const auto samples = history_.edit(lead, first, static_cast<std::size_t>(history_.end() - first));
    spikes = std::max(spikes, spike_removers_[lead].remove(samples));
  }
  spiked_steps_ = spike_memory * spiked_steps_ + (spikes > 0 ? 1 : 1e-6F);
  has_spikes_ = has_spikes_ || spiked_steps_ > least_spiked_steps;
  return spikes;
}

void FrontEnd::describe(const Pick& pick) {
  Heartbeat beat{.time_s = pick.time_s, .prominence = pick.prominence, .good_leads = ~0U};
  const LeadState* state = &states_.back();
  for (const LeadState& candidate : states_) {
    if (candidate.end_s < pick.time_s - beat_reach_s) continue;
    state = &candidate;
    beat.good_leads &= candidate.good_leads;
    beat.near_spike = beat.near_spike || candidate.spikes > 0;
    if (candidate.end_s > pick.time_s + beat_reach_s) break;
  }
  const auto weights = std::span(state->weights).first(history_.leads());
  shapes_.classify(history_, weights, beat);
  if (beat.time_s < 0 || beat.time_s >= states_.back().end_s) return;
  if (state->spikes > most_spikes) beat.prominence = 0;
  mark_gaps(beat);
  last_beat_s_ = beat.time_s;
  const auto best_lead =
      static_cast<std::size_t>(std::max_element(weights.begin(), weights.end()) - weights.begin());
  beat.spliced = splices_.follow(history_, best_lead, beat.time_s);
  beat.rounding = rounding_.follow(beat.time_s);
  beat.premature = rhythm_.is_premature(beat.time_s);
  beat.usual_shape = beat.good_leads != 0 && !editor_.rejects(beat.time_s) && shapes_.vote(beat);
  beats_.push_back(beat);
  quality_.add_beat(beat);
}

void FrontEnd::mark_gaps(Heartbeat& beat) const {
  const std::uint32_t leads_with_signal = beat.good_leads;
  beat.after_gap = rhythm_.could_hide_beat(beat.time_s - last_beat_s_);
  for (std::size_t lead = 0; lead < history_.leads(); ++lead) {
    if (!history_.is_whole(lead, beat.time_s - beat_reach_s, beat.time_s + beat_reach_s))
      beat.good_leads &= ~(1U << lead);
    beat.after_gap = beat.after_gap && !history_.is_whole(lead, last_beat_s_, beat.time_s);
  }
  beat.bridged = beat.good_leads == 0 && leads_with_signal != 0;
}

}  // namespace eupnea::ecg
