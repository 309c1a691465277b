#pragma once

#include <map>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "eupnea/error.hpp"
#include "eupnea/output.hpp"

namespace eupnea {

struct Config {
  double sample_rate_hz = 0;  ///< 100 to 2048.
  std::vector<std::string>
      leads;  ///< 1 to 16 names. Standard ones: I, II, III, aVR, aVL, aVF, V1-V6, X, Y, Z.
  std::string method = "fusion";
  std::map<std::string, std::string> options;  ///< The method's own; see MethodInfo::options.
  double inspect_at_s = missing;               ///< If set, the method draws its figures for this moment.
};

struct MethodOption {
  std::string name;
  std::string summary;
  std::vector<std::string> values;  ///< Empty if the value is free text, such as a lead's name.
};

struct MethodInfo {
  std::string name;
  std::string summary;
  double window_s = 0;
  double step_s = 0;
  std::vector<MethodOption> options;
};

/// Every method, the default first.
std::vector<MethodInfo> list_methods();

/// Samples in, results out. Results do not depend on how the samples are cut into chunks, and memory
/// does not grow with the recording. Misuse throws Error.
class Analyzer {
 public:
  explicit Analyzer(const Config& config);
  Analyzer(Analyzer&&) noexcept;
  Analyzer& operator=(Analyzer&&) noexcept;
  ~Analyzer();

  /// Takes one span per lead, all of one length, in mV. NaN marks a missing sample.
  Output push(std::span<const std::span<const float>> leads);
  /// Ends the recording and returns what remains.
  Output finish();

 private:
  class State;
  std::unique_ptr<State> state_;
};

/// The default method for beat intervals that come without an ECG.
class IntervalAnalyzer {
 public:
  IntervalAnalyzer();
  IntervalAnalyzer(IntervalAnalyzer&&) noexcept;
  IntervalAnalyzer& operator=(IntervalAnalyzer&&) noexcept;
  ~IntervalAnalyzer();

  /// Each interval moves the clock on, and ends in a beat.
  Output push(std::span<const double> intervals_s);
  /// Moves the clock on through a gap.
  Output skip(double duration_s);
  Output finish();

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace eupnea
