#pragma once

#include <cstddef>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "eupnea/analyzer.hpp"
#include "sim/simulator.hpp"

namespace eupnea::test {

using Leads = std::vector<std::vector<float>>;
using Options = std::map<std::string, std::string>;

/// Everything that an analyzer puts out for a whole recording, pushed `chunk` samples at a time.
Output analyze(const Config& config, const Leads& leads, std::size_t chunk = 4096);

/// The configuration that fits a scenario.
Config config_for(const sim::Scenario& scenario, const std::string& method = "fusion",
                  const Options& options = {});

/// Simulates and analyzes.
Output analyze(const sim::Scenario& scenario, double duration_s, const std::string& method = "fusion",
               const Options& options = {});

/// The largest distance of an estimate from a rate. Infinite if there is no estimate, or one has no rate.
double worst_error_bpm(std::span<const Estimate> estimates, double rate_bpm);

double reliable_share(std::span<const Estimate> estimates);

}  // namespace eupnea::test
