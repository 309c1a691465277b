#pragma once

#include <utility>
#include <vector>

#include "hrv/findings.hpp"
#include "hrv/normal_intervals.hpp"

namespace eupnea::hrv {

/// What a study reports of a stretch. docs/variability.md defines each figure. NaN where there is too little
/// to go by.
struct Summary {
  double rate_bpm = missing;        ///< The median of the reliable windows, if they speak for the stretch.
  double reliable_share = 0;        ///< Of the windows that are not excluded.
  double heart_rate_bpm = missing;  ///< The median of the windows, or without any, of the beats.
  double breaths = 0;               ///< How many lie in those reliable windows.
  double rate_sd_bpm = missing;
  double rmssd_ms = missing;
  double sdnn_ms = missing;
  double rsa_ms = missing;
  double lf_ms2 = missing;
  double hf_ms2 = missing;
  double hf_at_breathing_ms2 = missing;
  double rejected_share = missing;    ///< Of the beats.
  double normal_share = missing;      ///< Of the time from the first beat to the last.
  double irregular_share = missing;   ///< Likewise.
  double outside_hf_share = missing;  ///< Of the reliable windows.
};

/// From this `irregular_share` on, the user is warned.
inline constexpr double notable_irregular_share = 0.05;

/// The figures of a Summary by name, for the bindings.
inline constexpr std::pair<const char*, double Summary::*> summary_figures[] = {
    {"rate", &Summary::rate_bpm},
    {"reliable_share", &Summary::reliable_share},
    {"heart_rate", &Summary::heart_rate_bpm},
    {"breaths", &Summary::breaths},
    {"rate_sd", &Summary::rate_sd_bpm},
    {"rmssd", &Summary::rmssd_ms},
    {"sdnn", &Summary::sdnn_ms},
    {"rsa", &Summary::rsa_ms},
    {"lf", &Summary::lf_ms2},
    {"hf", &Summary::hf_ms2},
    {"hf_at_breathing", &Summary::hf_at_breathing_ms2},
    {"rejected_share", &Summary::rejected_share},
    {"normal_share", &Summary::normal_share},
    {"irregular_share", &Summary::irregular_share},
    {"outside_hf_share", &Summary::outside_hf_share},
};

/// Sums up stretches of one recording, each at a cost in proportion to its length.
class Summarizer {
 public:
  explicit Summarizer(Findings findings);

  /// From the windows, beats and breaths that lie wholly inside the span.
  [[nodiscard]] Summary summarize(Span span) const;
  /// One for each recorded breath if there are such, and otherwise for each breath. Of the latter, only those
  /// in reliable windows have one.
  [[nodiscard]] const std::vector<double>& breath_rsa_ms() const { return rsa_ms_; }

 private:
  [[nodiscard]] const std::vector<Breath>& rsa_breaths() const;
  void measure_rsa();

  Findings findings_;
  std::vector<Interval> intervals_;
  std::vector<double> rsa_ms_;
};

}  // namespace eupnea::hrv
