#include "eupnea/analyzer.hpp"

#include <algorithm>

#include "ecg/front_end.hpp"
#include "events/night/night_stage.hpp"
#include "methods/choice.hpp"
#include "preview.hpp"
#include "reporter.hpp"
#include "warnings.hpp"

namespace eupnea {
namespace {

const Config& checked(const Config& config) {
  if (!(config.sample_rate_hz >= 100 && config.sample_rate_hz <= 2048)) {
    throw Error("bad-sample-rate",
                "The sampling rate must be from 100 to 2048 Hz. Check it, or resample the ECG.");
  }
  if (config.leads.empty() || config.leads.size() > ecg::most_leads) {
    throw Error("bad-leads", "Give 1 to 16 leads, not " + std::to_string(config.leads.size()) + ".");
  }
  return config;
}

/// Copies by cloning, so that the whole state can be copied.
struct OwnedMethod : std::unique_ptr<methods::Method> {
  explicit OwnedMethod(std::unique_ptr<methods::Method> method) : unique_ptr(std::move(method)) {}
  OwnedMethod(const OwnedMethod& other) : unique_ptr(other->clone()) {}
};

}  // namespace

class Analyzer::State {
 public:
  explicit State(const Config& config)
      : recipe_(methods::choose(config)),
        front_end_(config.leads.size(), config.sample_rate_hz, config.beat_edits),
        method_(recipe_.create(config)),
        reporter_(recipe_),
        night_(config.night),
        sample_rate_hz_(config.sample_rate_hz),
        held_(config.leads.size()),
        step_(config.leads.size()) {}

  Output push(std::span<const std::span<const float>> leads) {
    reporter_.check_open();
    const auto fits = [&](std::span<const float> lead) { return lead.size() == leads[0].size(); };
    if (leads.size() != held_.size() || !std::all_of(leads.begin(), leads.end(), fits)) {
      throw Error("bad-samples", "Push one array for each of the " + std::to_string(held_.size()) +
                                     " leads, all of the same length.");
    }
    Output out;
    for (std::size_t at = 0; at < leads[0].size();) {
      const std::size_t whole = front_end_.step_samples();
      const std::size_t count = std::min(whole - held_[0].size(), leads[0].size() - at);
      for (std::size_t i = 0; i < leads.size(); ++i) {
        step_[i] = leads[i].subspan(at, count);
        if (count == whole) continue;
        held_[i].insert(held_[i].end(), step_[i].begin(), step_[i].end());
        step_[i] = held_[i];
      }
      at += count;
      if (step_[0].size() == whole) advance(false, out);
    }
    return out;
  }

  Output finish() {
    reporter_.check_open();
    Output out;
    std::copy(held_.begin(), held_.end(), step_.begin());
    advance(true, out);
    reporter_.finish(static_cast<double>(front_end_.history().end()) / sample_rate_hz_, out);
    return out;
  }

  [[nodiscard]] Preview preview() const {
    reporter_.check_open();
    State copy = *this;
    Output rest = copy.finish();
    return preview_of(std::move(rest), reporter_.waveform_s(), reporter_.estimated(),
                      copy.front_end_.quality(), copy.front_end_.settled_s());
  }

  [[nodiscard]] const methods::Method& method() const { return *method_; }

 private:
  void advance(bool last, Output& out) {
    const std::int64_t first = front_end_.clean_end();
    const bool had_spikes = front_end_.has_spikes();
    const bool had_splices = front_end_.has_splices();
    const auto beats = front_end_.advance(step_, last);
    if (front_end_.has_spikes() && !had_spikes) made_.warnings.emplace_back(spike_warning);
    if (front_end_.has_splices() && !had_splices) made_.warnings.emplace_back(splice_warning);
    const auto count = static_cast<std::size_t>(front_end_.clean_end() - first);
    method_->advance(
        {front_end_.history(), front_end_.quality(), first, count, beats, front_end_.settled_s(), last},
        made_);
    reporter_.report(made_, front_end_.quality(), out);
    if (night_) {
      night_->add(beats, front_end_.history(), sample_rate_hz_);
      night_->advance(front_end_.settled_s(), last, &front_end_.quality(), out);
    }
    for (auto& lead : held_) lead.clear();
  }

  const methods::Recipe& recipe_;
  ecg::FrontEnd front_end_;
  OwnedMethod method_;
  Reporter reporter_;
  NotPreviewed<night::NightStage> night_;
  double sample_rate_hz_;
  std::vector<std::vector<float>> held_;  // The part of a step that has arrived so far.
  std::vector<std::span<const float>> step_;
  Output made_;
};

Analyzer::Analyzer(const Config& config) : state_(std::make_unique<State>(checked(config))) {}
Analyzer::Analyzer(Analyzer&&) noexcept = default;
Analyzer& Analyzer::operator=(Analyzer&&) noexcept = default;
Analyzer::~Analyzer() = default;

Output Analyzer::push(std::span<const std::span<const float>> leads) { return state_->push(leads); }
Output Analyzer::finish() { return state_->finish(); }
Preview Analyzer::preview() const { return state_->preview(); }
std::map<std::string, std::string> Analyzer::options() const { return state_->method().options(); }

}  // namespace eupnea
