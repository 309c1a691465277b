// Runs the native engine on raw samples, for comparison with the WebAssembly build:
//
//   native_driver FILE SAMPLE_RATE METHOD LEAD...
//
// FILE holds the leads one after another as 32-bit floats. It prints the results and the time taken as JSON.

#include <algorithm>
#include <chrono>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <iomanip>
#include <iostream>

#include "eupnea/analyzer.hpp"

namespace {

constexpr std::size_t block_samples = 16384;

std::vector<float> read_floats(const std::string& path) {
  std::vector<float> samples(std::filesystem::file_size(path) / sizeof(float));
  std::ifstream(path, std::ios::binary)
      .read(reinterpret_cast<char*>(samples.data()),
            static_cast<std::streamsize>(samples.size() * sizeof(float)));
  return samples;
}

eupnea::Output analyze(const eupnea::Config& config, std::span<const float> samples) {
  eupnea::Output all;
  const auto keep = [&](const eupnea::Output& output) {
    all.beats.insert(all.beats.end(), output.beats.begin(), output.beats.end());
    all.estimates.insert(all.estimates.end(), output.estimates.begin(), output.estimates.end());
  };
  eupnea::Analyzer analyzer(config);
  std::vector<std::span<const float>> block(config.leads.size());
  const std::size_t length = samples.size() / block.size();
  for (std::size_t first = 0; first < length; first += block_samples) {
    for (std::size_t lead = 0; lead < block.size(); ++lead) {
      block[lead] = samples.subspan(lead * length + first, std::min(block_samples, length - first));
    }
    keep(analyzer.push(block));
  }
  keep(analyzer.finish());
  return all;
}

void print(const eupnea::Output& output, double seconds) {
  std::cout << std::setprecision(17) << std::boolalpha << R"({"seconds":)" << seconds << R"(,"beats":[)";
  const char* separator = "";
  for (const eupnea::Beat& beat : output.beats) {
    std::cout << separator << beat.time_s;
    separator = ",";
  }
  std::cout << R"(],"estimates":[)";
  separator = "";
  for (const eupnea::Estimate& estimate : output.estimates) {
    std::cout << separator << R"({"confidence":)" << estimate.confidence << R"(,"reliable":)"
              << estimate.reliable;
    if (!std::isnan(estimate.rate_bpm)) std::cout << R"(,"rate":)" << estimate.rate_bpm;
    std::cout << '}';
    separator = ",";
  }
  std::cout << "]}\n";
}

}  // namespace

int main(int argc, char** argv) try {
  const std::vector<std::string> args(argv + 1, argv + argc);
  if (args.size() < 4) throw std::invalid_argument("usage: native_driver FILE SAMPLE_RATE METHOD LEAD...");
  const std::vector<float> samples = read_floats(args[0]);
  const auto start = std::chrono::steady_clock::now();
  const eupnea::Output output = analyze(
      {.sample_rate_hz = std::stod(args[1]), .leads = {args.begin() + 3, args.end()}, .method = args[2]},
      samples);
  print(output, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
