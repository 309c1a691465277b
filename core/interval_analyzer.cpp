#include <algorithm>
#include <cmath>

#include "ecg/rhythm.hpp"
#include "eupnea/analyzer.hpp"
#include "methods/fusion.hpp"
#include "reporter.hpp"

namespace eupnea {
namespace {

constexpr double longest_interval_s = 3;  // A longer one hides lost beats: it counts as a gap.
constexpr double longest_skip_s = 31 * 86400;
constexpr double skip_step_s = 5;

void check(double duration_s) {
  if (duration_s >= 0 && duration_s <= longest_skip_s) return;
  throw Error("bad-interval",
              "Intervals and gaps are seconds, from 0 to 31 days. Mark lost beats with skip.");
}

}  // namespace

class IntervalAnalyzer::State {
 public:
  Output push(std::span<const double> intervals_s) {
    reporter_.check_open();
    std::for_each(intervals_s.begin(), intervals_s.end(), check);
    Output out;
    for (const double interval_s : intervals_s) {
      if (interval_s == 0) continue;
      if (interval_s > longest_interval_s) {
        pass_gap(interval_s, out);
      } else {
        now_s_ += interval_s;
      }
      const ecg::Heartbeat beat{.time_s = now_s_, .premature = rhythm_.is_premature(now_s_)};
      quality_.add_beat(beat);
      fusion_.add(beat, made_);
      advance(false, out);
    }
    return out;
  }

  Output skip(double duration_s) {
    reporter_.check_open();
    check(duration_s);
    Output out;
    pass_gap(duration_s, out);
    return out;
  }

  Output finish() {
    reporter_.check_open();
    Output out;
    advance(true, out);
    reporter_.finish(now_s_, out);
    return out;
  }

 private:
  void pass_gap(double duration_s, Output& out) {
    for (const double end_s = now_s_ + duration_s; now_s_ < end_s;) {
      const double start_s = now_s_;
      now_s_ = std::min(end_s, now_s_ + skip_step_s);
      quality_.add_fault(start_s, now_s_, Reason::gap);
      advance(false, out);
    }
  }

  void advance(bool last, Output& out) {
    fusion_.advance(now_s_, last, made_);
    reporter_.report(made_, quality_, out);
  }

  ecg::Rhythm rhythm_;
  ecg::QualityLog quality_;
  methods::IntervalFusion fusion_{{&rate::interval_model, {"intervals"}}};
  Reporter reporter_{methods::recipes().front()};
  Output made_;
  double now_s_ = 0;
};

IntervalAnalyzer::IntervalAnalyzer() : state_(std::make_unique<State>()) {}
IntervalAnalyzer::IntervalAnalyzer(IntervalAnalyzer&&) noexcept = default;
IntervalAnalyzer& IntervalAnalyzer::operator=(IntervalAnalyzer&&) noexcept = default;
IntervalAnalyzer::~IntervalAnalyzer() = default;

Output IntervalAnalyzer::push(std::span<const double> intervals_s) { return state_->push(intervals_s); }
Output IntervalAnalyzer::skip(double duration_s) { return state_->skip(duration_s); }
Output IntervalAnalyzer::finish() { return state_->finish(); }

}  // namespace eupnea
