#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>

namespace eupnea::ecg {

inline constexpr std::size_t most_leads = 16;

/// A beat as the front end knows it. One beat stands for all leads.
struct Heartbeat {
  double time_s = 0;        ///< Near the QRS's main peak, aligned to a fraction of a sample.
  bool usual_shape = true;  ///< It looks like the dominant kind of beat.
  bool premature = false;   ///< It came early for the recent rhythm.
  float likeness = 1;       ///< Correlation with the template of its own kind of beat.
  float prominence = 100;   ///< How many times its QRS stands above the noise.
  int kind = 0;  ///< Which template it belongs to. A beat with no likeness starts that template anew.
  std::uint32_t good_leads = 0;  ///< Bit i: lead i has signal around this beat.
  bool near_spike = false;       ///< A spike was bridged within about half a second.
  bool bridged = false;          ///< A gap touches its QRS in every lead, so it is not of the usual shape.
  bool after_gap = false;        ///< A gap may hide a beat since the last one.
  bool spliced = false;          ///< Pieces of the ECG keep being cut out; see SpliceWatch.
  float rounding = NAN;          ///< See ClockRounding.

  /// The time since the last beat is the heart's own.
  [[nodiscard]] bool truly_timed() const { return !after_gap && !spliced && std::isnan(rounding); }
  [[nodiscard]] bool normal() const { return usual_shape && !premature; }
};

}  // namespace eupnea::ecg
