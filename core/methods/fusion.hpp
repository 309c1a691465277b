#pragma once

#include <vector>

#include "edr/interval_series.hpp"
#include "edr/lead_values.hpp"
#include "edr/swing_tracker.hpp"
#include "methods/fusion_breathing.hpp"
#include "methods/method.hpp"

namespace eupnea::methods {

/// The default method: sixteen series from each lead, fused by Breathing.
class Fusion : public Method {
 public:
  explicit Fusion(const Config& config);
  void advance(const Step& step, Output& out) override;
  [[nodiscard]] std::unique_ptr<Method> clone() const override { return std::make_unique<Fusion>(*this); }

 private:
  struct Lead {
    edr::LeadValues values;
    edr::SwingTracker swings;
  };

  void measure(const ecg::History& history, const ecg::Heartbeat& beat);

  ecg::BeatReader reader_;
  edr::IntervalSeries intervals_;
  std::vector<Lead> leads_;
  std::vector<edr::LeadBeat> measured_;
  float spike_share_ = 0;
  Breathing breathing_;
};

/// The default method where there is no ECG: the beat interval is its only series.
class IntervalFusion {
 public:
  IntervalFusion() : breathing_(fitted(true), {.leads = {"intervals"}}) {}

  void add(const ecg::Heartbeat& beat, Output& out);
  void advance(double settled_s, bool last, const ecg::QualityLog& quality, Output& out) {
    breathing_.advance(settled_s, {intervals_.usual_s()}, last, quality, out);
  }

 private:
  edr::IntervalSeries intervals_;
  edr::SwingTracker swings_;
  Breathing breathing_;
};

}  // namespace eupnea::methods
