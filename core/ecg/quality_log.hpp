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
};

/// Remembers the signal's faults and beats for the last minutes, and judges any stretch of them.
class QualityLog {
 public:
  /// Notes that no lead was usable in a stretch. Stretches come in order.
  void add_fault(double start_s, double end_s, Reason fault);
  void add_beat(const Heartbeat& beat);

  [[nodiscard]] Quality assess(double start_s, double end_s) const;

 private:
  struct Fault {
    double start_s;
    double end_s;
    Reason reason;
  };

  struct LoggedBeat : Heartbeat {
    bool after_gap;  ///< Beats may be missing since the one before.
  };

  [[nodiscard]] Quality assess_beats(double start_s, double end_s) const;

  std::deque<Fault> faults_;
  std::deque<LoggedBeat> beats_;
};

}  // namespace eupnea::ecg
