#pragma once

#include <array>
#include <bitset>
#include <cstddef>
#include <vector>

#include "dsp/recent.hpp"
#include "ecg/heartbeat.hpp"

namespace eupnea::night {

inline constexpr std::size_t minute_s = 60;
/// The most leads whose QRS size is followed.
inline constexpr std::size_t sized_leads = 4;

/// One value a second.
using Seconds = std::array<float, minute_s>;
/// A beat's size in each lead; 0 where there is none.
using Sizes = std::array<float, sized_leads>;

/// What the beats of one minute show.
struct MinuteSignals {
  Seconds interval{};  ///< The logarithm of the sinus interval. Gaps are bridged, or hold the last value.
  std::array<Seconds, sized_leads> sizes{};
  std::bitset<minute_s> unseen;  ///< The seconds that lie far from any beat of the usual shape.
  float known = 0;               ///< The share of its seconds that lie near a sinus interval.
  float sized = 0;               ///< The share that lie near a beat of the usual shape, on time or not.
  float timed = 0;               ///< The share that lie in any interval.
  float ectopic = 0;             ///< The share of its beats that are not normal.
  /// How far intervals differ from those 1 to 6 beats before, at the lag where that is least. Sinus
  /// arrhythmia and bigeminy repeat at some lag, and fibrillation at none. A share of the interval.
  float irregularity = 0;
  float spread = 0;      ///< The median distance of the sinus intervals from their median, as a share.
  float slow_swing = 0;  ///< The standard deviation of `interval`'s means over 10 s.
};

/// Turns beats into evenly sampled minutes. It mends missed beats, and leaves out ectopic and false ones.
class MinuteCutter {
 public:
  /// A minute can be cut once all beats up to this long after its end are in.
  static constexpr double margin_s = 15;

  void add(const ecg::Heartbeat& beat, const Sizes& sizes = {});
  /// Forgets the beats of a stretch that was noise.
  void drop(double start_s, double end_s);
  /// Takes each minute in turn.
  MinuteSignals cut(double start_s);

 private:
  struct Interval {
    double end_s;
    float length_s;
    bool normal;  ///< The beat at its end is.
    bool sinus;   ///< Both of its beats are normal.
    bool usual_shape;
    Sizes sizes;
  };

  /// Some of the intervals, to interpolate between.
  struct Track {
    std::vector<Interval> points;
    Interval held{};  ///< The last that the resampling has passed.

    /// Gives `store` each second, the points around it, and how far it lies from the first to the second.
    /// Returns the seconds that lie near a point.
    template <class Store>
    std::bitset<minute_s> resample(double start_s, Store store);
  };

  [[nodiscard]] int beats_in(float length_s) const;
  void choose_points(double end_s);
  void describe_rhythm(double start_s, MinuteSignals& minute);

  std::vector<Interval> intervals_;
  dsp::Recent<45> recent_s_;
  double last_s_ = -1e9;
  bool last_normal_ = false;
  float last_sinus_s_ = 0;
  Track sinus_, shaped_;
  std::vector<double> lengths_s_, scratch_;
};

}  // namespace eupnea::night
