#include <algorithm>

#include "ecg/beat_reader.hpp"
#include "edr/interval_series.hpp"
#include "methods/method.hpp"
#include "rate/series_fusion.hpp"

namespace eupnea::methods {
namespace {

std::vector<edr::SeriesInfo> series_of(const Config& config) {
  std::vector series{edr::IntervalSeries::info()};
  for (const std::string& lead : config.leads) {
    for (const char* name : {" upslope", " downslope", " height"})
      series.push_back({lead + name, edr::Source::shape});
  }
  return series;
}

class Fusion : public Method {
 public:
  explicit Fusion(const Config& config)
      : reader_(config.sample_rate_hz), fusion_(series_of(config), config.inspect_at_s) {}

  void advance(const Step& step, Output& out) override {
    for (const ecg::Heartbeat& beat : step.beats) {
      out.beats.push_back({beat.time_s, beat.normal()});
      values_.assign(1, intervals_.measure(beat));
      for (std::size_t lead = 0; lead < step.history.leads(); ++lead) {
        std::array<float, 7> qrs{};
        reader_.read(step.history, lead, beat.time_s - 3 * ecg::BeatReader::grid_s, qrs);
        for (const float value : {qrs[3] - qrs[1], qrs[3] - qrs[5], 2 * qrs[3] - qrs[0] - qrs[6]}) {
          values_.push_back(beat.normal() ? value : NAN);
        }
      }
      fusion_.add(beat, values_);
    }
    fusion_.advance(step.settled_s, step.last, out);
  }

 private:
  ecg::BeatReader reader_;
  edr::IntervalSeries intervals_;
  rate::SeriesFusion fusion_;
  std::vector<float> values_;
};

}  // namespace

Recipe fusion_recipe() {
  using rate::SeriesFusion;
  return {{"fusion",
           "Eupnea's own method: fuses every way in which breathing shows in the leads",
           SeriesFusion::window_s,
           SeriesFusion::step_s,
           {}},
          [](const Config& config) -> std::unique_ptr<Method> { return std::make_unique<Fusion>(config); },
          SeriesFusion::shortest_s,
          true};
}

}  // namespace eupnea::methods
