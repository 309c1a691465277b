#include "support/run.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace eupnea::test {
namespace {

template <class Item>
void append(std::vector<Item>& to, const std::vector<Item>& items) {
  to.insert(to.end(), items.begin(), items.end());
}

void append(Output& to, const Output& out) {
  append(to.beats, out.beats);
  append(to.estimates, out.estimates);
  append(to.waveform, out.waveform);
  append(to.breaths, out.breaths);
  append(to.pauses, out.pauses);
  append(to.figures, out.figures);
  append(to.periodic_breathing, out.periodic_breathing);
  append(to.warnings, out.warnings);
  if (out.inhalation != Inhalation::unsaid) to.inhalation = out.inhalation;
}

}  // namespace

Output analyze(const Config& config, const Leads& leads, std::size_t chunk) {
  Analyzer analyzer(config);
  Output all;
  std::vector<std::span<const float>> spans(leads.size());
  for (std::size_t first = 0; first < leads.front().size(); first += chunk) {
    for (std::size_t i = 0; i < leads.size(); ++i) {
      spans[i] = std::span(leads[i]).subspan(first, std::min(chunk, leads[i].size() - first));
    }
    append(all, analyzer.push(spans));
  }
  append(all, analyzer.finish());
  return all;
}

Config config_for(const sim::Scenario& scenario, const std::string& method, const Options& options) {
  return {.sample_rate_hz = scenario.sample_rate_hz,
          .leads = scenario.leads,
          .method = method,
          .options = options};
}

Output analyze(const sim::Scenario& scenario, double duration_s, const std::string& method,
               const Options& options) {
  return analyze(config_for(scenario, method, options), sim::simulate(scenario, duration_s).leads);
}

double worst_error_bpm(std::span<const Estimate> estimates, double rate_bpm) {
  constexpr double infinite = std::numeric_limits<double>::infinity();
  double worst = estimates.empty() ? infinite : 0;
  for (const Estimate& estimate : estimates) {
    worst =
        std::isnan(estimate.rate_bpm) ? infinite : std::max(worst, std::abs(estimate.rate_bpm - rate_bpm));
  }
  return worst;
}

double reliable_share(std::span<const Estimate> estimates) {
  const auto reliable =
      std::count_if(estimates.begin(), estimates.end(), [](const Estimate& e) { return e.reliable; });
  return static_cast<double>(reliable) / static_cast<double>(estimates.size());
}

}  // namespace eupnea::test
