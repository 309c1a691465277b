#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "dsp/recurrent_network.hpp"
#include "ecg/quality_log.hpp"
#include "events/stillness.hpp"
#include "rate/fusion/watcher.hpp"

namespace eupnea::events {

/// The fitted part of PauseFinder.
struct PauseModel {
  static constexpr std::string_view inputs = EUPNEA_STILLS(EUPNEA_QUOTED);
  static constexpr double after_unit_s = 4;

  /// Gives the log odds that a hold of 10 s or more goes on or has just ended, the log of the time since its
  /// start over 10 s, and the time since its end in `after_unit_s`.
  using Network = dsp::RecurrentNetwork<still::count, 24, 16, 16, 4>;

  Network held;
  float slope;  ///< From a pause's evidence to the log odds that it is one.
  float shift;
  float claimed_from;  ///< The confidence that a pause needs.
};

/// Finds stretches of 10 s or more without a breath. It gathers the evidence step by step, only while the ECG
/// is good, and knows of a pause 10 to 15 s into it. One that ends in no breath was a fading signal.
class PauseFinder {
 public:
  PauseFinder(const PauseModel& model, rate::Watcher watcher) : model_(model), watcher_(watcher) {}

  void add(const rate::WaveSample& sample, const ecg::QualityLog& quality, std::vector<Pause>& out);
  /// Takes each estimate, before the last samples of its window.
  void note(const Estimate& estimate, double heart_rate_bpm) { stillness_.note(estimate, heart_rate_bpm); }
  /// Reports a pause that is still open.
  void close(std::vector<Pause>& out);

  /// Whether a window holds part of a pause, past or ongoing.
  [[nodiscard]] bool overlaps(double start_s, double end_s) const;

 private:
  /// What the network says at one step.
  struct Reading {
    float odds;
    double start_s;
    double end_s;
  };

  /// What is known of the open pause. Evidence is in log odds.
  struct Evidence {
    float running;
    float best;
    float of_end;  ///< The best once the breathing was back.
    double start_weight = 0;
    bool ended = false;
  };

  void weigh(const Stills& stills, double now_s, std::vector<Pause>& out);
  void extend(const Reading& reading, double now_s);
  void close_at_its_end(std::vector<Pause>& out);
  [[nodiscard]] double confidence_from(float evidence) const;
  [[nodiscard]] bool claimed() const { return open_ && open_->confidence >= model_.claimed_from; }

  const PauseModel& model_;
  rate::Watcher watcher_;
  Stillness stillness_;
  PauseModel::Network::Memory memory_{};
  std::int64_t samples_ = 0;
  Evidence evidence_{};
  std::optional<Pause> open_;
  std::optional<Pause> closed_;
};

}  // namespace eupnea::events
