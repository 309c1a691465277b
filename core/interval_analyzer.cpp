#include <algorithm>
#include <cmath>

#include "ecg/beat_editor.hpp"
#include "ecg/rhythm.hpp"
#include "eupnea/analyzer.hpp"
#include "events/night/night_stage.hpp"
#include "methods/fusion.hpp"
#include "preview.hpp"
#include "reporter.hpp"

namespace eupnea {
namespace {

constexpr double longest_interval_s = 3;  // A longer one hides lost beats: it counts as a gap.
constexpr double longest_skip_s = 31 * 86400;
constexpr double skip_step_s = 5;
constexpr double edit_reach_s = 0.05;

void check(double duration_s) {
  if (duration_s >= 0 && duration_s <= longest_skip_s) return;
  throw Error("bad-interval",
              "Intervals and gaps are seconds, from 0 to 31 days. Mark lost beats with skip.");
}

}  // namespace

class IntervalAnalyzer::State {
 public:
  explicit State(const IntervalConfig& config)
      : editor_(config.beat_edits, edit_reach_s), night_(config.night) {}

  Output push(std::span<const double> intervals_s) {
    reporter_.check_open();
    std::for_each(intervals_s.begin(), intervals_s.end(), check);
    Output out;
    for (const double interval_s : intervals_s) {
      if (interval_s == 0) continue;
      clock_s_ += interval_s;
      beats_.assign(1, {.time_s = clock_s_});
      editor_.apply(beats_, clock_s_);
      for (const ecg::Heartbeat& beat : beats_) pass_beat(beat, out);
    }
    return out;
  }

  Output skip(double duration_s) {
    reporter_.check_open();
    check(duration_s);
    Output out;
    clock_s_ += duration_s;
    editor_.skip_to(clock_s_);
    pass_gap(clock_s_, out);
    return out;
  }

  Output finish() {
    reporter_.check_open();
    Output out;
    move_to(clock_s_, out);
    advance(true, out);
    reporter_.finish(now_s_, out);
    return out;
  }

  [[nodiscard]] Preview preview() const {
    State copy = *this;
    Output rest = copy.finish();
    return preview_of(std::move(rest), reporter_.waveform_s(), reporter_.estimated(), copy.quality_,
                      clock_s_);
  }

 private:
  void pass_beat(ecg::Heartbeat beat, Output& out) {
    move_to(beat.time_s, out);
    beat.premature = rhythm_.is_premature(now_s_);
    beat.usual_shape = !editor_.rejects(now_s_);
    quality_.add_beat(beat);
    if (night_) night_->add(beat);
    fusion_.add(beat, made_);
    advance(false, out);
  }

  void move_to(double time_s, Output& out) {
    if (time_s > now_s_ + longest_interval_s) pass_gap(time_s, out);
    now_s_ = time_s;
  }

  void pass_gap(double end_s, Output& out) {
    while (now_s_ < end_s) {
      const double start_s = now_s_;
      now_s_ = std::min(end_s, now_s_ + skip_step_s);
      quality_.add_fault(start_s, now_s_, Reason::gap);
      advance(false, out);
    }
  }

  void advance(bool last, Output& out) {
    fusion_.advance(now_s_, last, quality_, made_);
    reporter_.report(made_, quality_, out);
    if (night_) night_->advance(now_s_, last, nullptr, out);
  }

  ecg::BeatEditor editor_;
  std::vector<ecg::Heartbeat> beats_;
  ecg::Rhythm rhythm_;
  ecg::QualityLog quality_;
  methods::IntervalFusion fusion_;
  Reporter reporter_{methods::recipes().front()};
  NotPreviewed<night::NightStage> night_;
  Output made_;
  double clock_s_ = 0;  // The end of the input.
  double now_s_ = 0;    // The same, but for beats that were removed since.
};

IntervalAnalyzer::IntervalAnalyzer() : IntervalAnalyzer(IntervalConfig{}) {}
IntervalAnalyzer::IntervalAnalyzer(const IntervalConfig& config) : state_(std::make_unique<State>(config)) {}
IntervalAnalyzer::IntervalAnalyzer(IntervalAnalyzer&&) noexcept = default;
IntervalAnalyzer& IntervalAnalyzer::operator=(IntervalAnalyzer&&) noexcept = default;
IntervalAnalyzer::~IntervalAnalyzer() = default;

Output IntervalAnalyzer::push(std::span<const double> intervals_s) { return state_->push(intervals_s); }
Output IntervalAnalyzer::skip(double duration_s) { return state_->skip(duration_s); }
Output IntervalAnalyzer::finish() { return state_->finish(); }
Preview IntervalAnalyzer::preview() const { return state_->preview(); }

}  // namespace eupnea
