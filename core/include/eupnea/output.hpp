#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <utility>
#include <vector>

// Time is seconds from the first sample, and rates are per minute. A missing number is NaN.

namespace eupnea {

inline constexpr double missing = std::numeric_limits<double>::quiet_NaN();

/// The respiration waveform's sampling rate, for every method.
inline constexpr double waveform_hz = 4;

/// Every method shows its spectrum on one grid: 4 to 70 breaths/min.
inline constexpr double spectrum_first_bpm = 4;
inline constexpr double spectrum_step_bpm = 0.5;
inline constexpr int spectrum_bins = 133;
using Spectrum = std::array<float, spectrum_bins>;

/// Why an estimate is not reliable.
enum class Reason : std::uint8_t {
  none,
  gap,
  flat,
  clipped,
  noise,
  few_beats,
  irregular_rhythm,
  pause,
  unclear_breathing,
  movement,
  out_of_range,
};

/// The stable name of a reason, such as "few-beats".
const char* to_string(Reason reason);

struct Beat {
  double time_s = 0;
  bool normal = true;  ///< False for an ectopic or noisy beat.
};

struct Estimate {
  double start_s = 0;
  double end_s = 0;
  double rate_bpm = missing;
  double confidence = 0;  ///< 0 to 1.
  bool reliable = false;
  Reason reason = Reason::none;  ///< `none` exactly when the estimate is reliable.
  double heart_rate_bpm = missing;
  Spectrum spectrum{};  ///< Power, scaled to a maximum of 1; all zero where there is none.
  std::vector<std::pair<std::string, double>> factors;  ///< A paper's own figures for this window.
  /// A range that holds the true rate nine times in ten. Only `fusion` gives one, and none where there is no
  /// usable heartbeat or no sign of breathing.
  double low_bpm = missing;
  double high_bpm = missing;
};

struct Breath {
  double time_s = 0;  ///< Of its peak.
  double depth = 1;   ///< Relative to the recent breaths.
  bool deep = false;
  double start_s = missing;
  double end_s = missing;
};

/// A possible pause in breathing, reported once it is over.
struct Pause {
  double start_s = 0;
  double end_s = 0;
  double confidence = missing;  ///< 0 to 1. The papers' methods give none.
};

/// Which way the waveform goes when the lungs fill.
enum class Inhalation : std::uint8_t {
  unsaid,   ///< Nothing new.
  unknown,  ///< The ECG does not tell, so a peak may be the end of either half of a breath.
  up,
};

/// A stretch in which the breathing waxes and wanes regularly, reported a few minutes after its end.
struct PeriodicBreathing {
  double start_s = 0;
  double end_s = 0;
  double cycle_s = 0;  ///< 30 to 120.
};

/// Why a minute of a night has no answer.
enum class MinuteReason : std::uint8_t {
  none,
  bad_signal,
  irregular_rhythm,  ///< As in atrial fibrillation.
  ectopic_beats,
  fixed_rhythm,  ///< As under a pacemaker.
  too_short,     ///< The recording lasts under 5 min.
};

/// The stable name of a reason, such as "bad-signal".
const char* to_string(MinuteReason reason);

/// A minute of a night. A disturbed one is a sign, and no diagnosis; a calm one rules nothing out.
struct Minute {
  double start_s = 0;
  double probability = missing;  ///< That its breathing is disturbed. Missing exactly if there is a reason.
  bool disturbed = false;        ///< The probability is at least a half.
  MinuteReason reason = MinuteReason::none;
};

struct Trace {
  std::string label;
  std::vector<float> x;
  std::vector<float> y;
  bool points = false;      ///< Marks, where false means a line.
  double weight = missing;  ///< A respiration series' share in the estimate.
};

/// A picture of a method at work; see Config::inspect_at_s.
struct Figure {
  std::string id;  ///< "series", "qrs-slopes", "vcg-loop", "imfs" or "poles".
  std::string title;
  std::string x_label;
  std::string y_label;
  std::vector<Trace> traces;
  bool equal_axes = false;
};

/// What a paper's method measured in each beat, before any outlier rule or filter; see Config::series.
struct Series {
  std::string name;
  std::string unit;  ///< For an ECG in mV.
  std::vector<double> times_s;
  std::vector<double> values;
};

/// What is new since the last call, each list in order of time.
struct Output {
  std::vector<Beat> beats;
  std::vector<Estimate> estimates;
  std::vector<float> waveform;  ///< Continues one unbroken series from time 0; NaN where unknown.
  std::vector<Breath> breaths;
  std::vector<Pause> pauses;
  std::vector<Figure> figures;
  std::vector<std::string> warnings;
  std::vector<PeriodicBreathing> periodic_breathing;
  std::vector<Minute> minutes;  ///< With Config::night, every minute from 0, a few minutes late.
  std::vector<Series> series;   ///< Empty, or all of the method's, always in one order.
  Inhalation inhalation = Inhalation::unsaid;  ///< The last word holds for the whole recording.
};

/// A first look at the newest seconds. It is provisional: the final output may differ.
struct Preview {
  double start_s = 0;           ///< Where the final waveform ends ...
  std::vector<float> waveform;  ///< ... and how it may go on, from 10 s of signal.
  double rate_bpm = missing;    ///< From 20 s until the first estimate, if more likely right than wrong.
  std::optional<Pause> pause;   ///< The pause under way.
  Reason fault = Reason::none;  ///< What is wrong with the last few seconds of signal.
};

}  // namespace eupnea
