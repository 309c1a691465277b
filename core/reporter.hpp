#pragma once

#include <optional>

#include "ecg/quality_log.hpp"
#include "methods/method.hpp"
#include "rate/breath_finder.hpp"
#include "rate/pause_finder.hpp"

namespace eupnea {

/// The last word on what a method yields, the same for all methods: it adds breaths, pauses and the heart
/// rate, and lets no estimate be reliable over a bad signal or a pause.
class Reporter {
 public:
  explicit Reporter(const methods::Recipe& recipe);

  /// Completes what the method made in one step, and moves it to `out`.
  void report(Output& made, const ecg::QualityLog& quality, Output& out);
  void finish(double duration_s, Output& out);
  /// Throws once the recording is finished.
  void check_open() const;

 private:
  void judge(Estimate& estimate, const ecg::QualityLog& quality) const;

  const methods::Recipe& recipe_;
  rate::BreathFinder breaths_;
  std::optional<rate::PauseFinder> pauses_;
  bool estimated_ = false;
  bool finished_ = false;
};

}  // namespace eupnea
