#pragma once

#include <deque>
#include <span>
#include <vector>

#include "ecg/beat_editor.hpp"
#include "ecg/beat_picker.hpp"
#include "ecg/beat_shapes.hpp"
#include "ecg/clock_rounding.hpp"
#include "ecg/conditioner.hpp"
#include "ecg/history.hpp"
#include "ecg/qrs_envelope.hpp"
#include "ecg/quality_log.hpp"
#include "ecg/rhythm.hpp"
#include "ecg/spike_remover.hpp"
#include "ecg/splice_watch.hpp"

namespace eupnea::ecg {

/// Samples in; a clean history, classified beats and a quality log out. Beats are found on a decimated
/// signal, and the fine work is done only around each. A beat is out 2.1 to 2.8 s after its QRS.
class FrontEnd {
 public:
  FrontEnd(std::size_t leads, double sample_rate_hz, std::span<const BeatEdit> edits = {});

  /// Of the next step. The first is longer by what the search for spikes holds back.
  [[nodiscard]] std::size_t step_samples() const {
    return envelope_.step_samples() + (history_.end() == 0 ? static_cast<std::size_t>(lag_) : 0);
  }
  /// Takes `step_samples` of each lead, or fewer in the last step, and returns the new beats.
  std::span<const Heartbeat> advance(std::span<const std::span<const float>> leads, bool last);

  [[nodiscard]] const History& history() const { return history_; }
  /// The history is final before this sample. It trails by 0.1 s until the last step, as spikes need that.
  [[nodiscard]] std::int64_t clean_end() const { return clean_end_; }
  /// Spikes have been bridged again and again, in some lead.
  [[nodiscard]] bool has_spikes() const { return has_spikes_; }
  /// Pieces have been cut out of the ECG again and again.
  [[nodiscard]] bool has_splices() const { return splices_.is_certain(); }
  [[nodiscard]] const QualityLog& quality() const { return quality_; }
  /// No later beat lies before this time.
  [[nodiscard]] double settled_s() const { return settled_s_; }

 private:
  /// What one step knew of the leads, kept until its beats are out.
  struct LeadState {
    double end_s;
    std::uint32_t good_leads;
    int spikes;  ///< In the lead that had the most.
    std::array<float, most_leads> weights;
  };

  std::uint32_t condition(std::span<const std::span<const float>> leads);
  int remove_spikes();
  void describe(const Pick& pick);
  void mark_gaps(Heartbeat& beat) const;

  double sample_rate_hz_;
  History history_;
  std::vector<Conditioner> conditioners_;
  std::vector<SpikeRemover> spike_removers_;
  std::int64_t lag_;
  QrsEnvelope envelope_;
  BeatPicker picker_;
  BeatShapes shapes_;
  BeatEditor editor_;
  Rhythm rhythm_;
  ClockRounding rounding_;
  SpliceWatch splices_;
  QualityLog quality_;
  std::deque<LeadState> states_;
  std::vector<Pick> picks_;
  std::vector<Heartbeat> beats_;
  double settled_s_ = 0;
  double last_beat_s_ = 0;
  std::int64_t searched_end_;
  std::int64_t clean_end_ = 0;
  float spiked_steps_ = 0;
  bool has_spikes_ = false;
};

}  // namespace eupnea::ecg
