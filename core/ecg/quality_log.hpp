#pragma once

#include <cstdint>
#include <deque>

#include "ecg/heartbeat.hpp"
#include "eupnea/output.hpp"

namespace eupnea::ecg {

struct Quality {
  Reason fault = Reason::none;
  bool has_ecg = true;  ///< False if so little is left that even a guess would mislead.
  double heart_rate_bpm = missing;
  bool partly_clear = false;  ///< It is noise as a whole, but runs of clear beats allow a guess all the same.
};

/// Remembers the signal's faults and beats for the last minutes, and judges any stretch of them.
class QualityLog {
 public:
  /// Notes that no lead was usable in a stretch. Stretches come in order.
  void add_fault(double start_s, double end_s, Reason fault);
  /// Notes how much of the step from `start_s` was bridged, in the lead that lost the least.
  void add_bridge(double start_s, double duration_s);
  void add_beat(const Heartbeat& beat);

  [[nodiscard]] Quality assess(double start_s, double end_s) const;

 private:
  struct Fault {
    double start_s;
    double end_s;
    Reason reason;
  };

  [[nodiscard]] Quality assess_beats(double start_s, double end_s) const;

  std::deque<Fault> faults_, bridges_;
  std::deque<Heartbeat> beats_;
};

}  // namespace eupnea::ecg
