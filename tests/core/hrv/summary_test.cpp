#include "hrv/summary.hpp"

#include <doctest/doctest.h>

#include <cmath>
#include <functional>
#include <numbers>

#include "hrv/breaths.hpp"
#include "sim/random.hpp"

namespace eupnea::hrv {
namespace {

using Function = std::function<double(double)>;

constexpr double turn = 2 * std::numbers::pi;
constexpr double duration_s = 300;
constexpr Span whole{0, duration_s};

auto near(double value, double share) { return doctest::Approx(value).epsilon(share).scale(0); }

/// Each interval has the length that `interval_s` gives at its end. The breathing is reliable throughout, and
/// `breaths_at` counts it from a trough.
Findings simulate(const Function& interval_s, const Function& breaths_at) {
  Findings findings{.inhaling_is_up = true};
  for (double time_s = 0.3; time_s < duration_s;) {
    findings.beats.push_back({time_s});
    double length_s = interval_s(time_s);
    for (int round = 0; round < 8; ++round) length_s = interval_s(time_s + length_s);
    time_s += length_s;
  }
  std::vector<double> turns_s;
  for (int ms = 0; ms < 1000 * duration_s; ms += 10) {
    if (2 * breaths_at(ms / 1000.0) >= static_cast<double>(turns_s.size())) turns_s.push_back(ms / 1000.0);
  }
  for (std::size_t i = 0; i + 2 < turns_s.size(); i += 2)
    findings.breaths.push_back({.time_s = turns_s[i + 1], .start_s = turns_s[i], .end_s = turns_s[i + 2]});
  for (int start = 0; start + 32 <= duration_s; start += 5) {
    const double start_s = start;
    findings.windows.push_back(
        {start_s, start_s + 32, 60 * (breaths_at(start_s + 32) - breaths_at(start_s)) / 32});
  }
  return findings;
}

/// A swing of 40 ms with the breathing, which is 800 ms², and one of `slow_s` at 0.07 Hz.
Findings breathing(const Function& breaths_at, double slow_s = 0.02) {
  return simulate(
      [&](double time_s) {
        return 0.75 - 0.04 * std::sin(turn * (breaths_at(time_s) - 0.2)) +
               slow_s * std::sin(turn * 0.07 * time_s);
      },
      breaths_at);
}

Function steady(double bpm) {
  return [bpm](double time_s) { return time_s * bpm / 60; };
}

Summary summary_of(const Findings& findings, Span span = whole) {
  return Summarizer(findings).summarize(span);
}

void fibrillate(Findings& findings, Span span) {
  sim::Random random(7, 0);
  std::erase_if(findings.beats, [&](Beat beat) { return beat.time_s >= span.start_s; });
  while (findings.beats.back().time_s < span.end_s)
    findings.beats.push_back({findings.beats.back().time_s + 0.5 + 0.6 * random.uniform()});
}

TEST_CASE("hrv: a sine of the intervals has half its squared amplitude, in its own band") {
  const Summary summary = summary_of(breathing(steady(15)));
  CHECK(summary.lf_ms2 == near(200, 0.02));
  CHECK(summary.hf_ms2 == near(800, 0.02));
  CHECK(summary.hf_at_breathing_ms2 == near(800, 0.02));
  CHECK(summary.outside_hf_share == 0);
}

TEST_CASE("hrv: the moving band keeps slow and fast breathing, which the fixed one loses") {
  for (const double bpm : {4.5, 6.0, 28.0, 34.0}) {
    CAPTURE(bpm);
    const Summary summary = summary_of(breathing(steady(bpm), 0));
    CHECK(summary.hf_at_breathing_ms2 == near(800, 0.03));
    CHECK(summary.hf_ms2 < 10);
    CHECK(summary.outside_hf_share == 1);
  }
}

TEST_CASE("hrv: the moving band follows a ramp from 6 to 30/min, and leaves a slower wave out") {
  const Function ramp = [](double time_s) { return 0.1 * time_s + 0.2 * time_s * time_s / duration_s; };
  const Summary summary = summary_of(breathing(ramp, 0));
  CHECK(summary.hf_at_breathing_ms2 == near(800, 0.03));
  CHECK(summary.outside_hf_share == near(0.3, 0.1));  // Of the windows' middles, from 16 to 281 s.
  CHECK(summary_of(breathing(steady(28), 0.06)).hf_at_breathing_ms2 == near(800, 0.05));
}

TEST_CASE("hrv: breathing faster than half the heart rate has no moving band") {
  CHECK(std::isnan(summary_of(breathing(steady(44))).hf_at_breathing_ms2));
}

TEST_CASE("hrv: LF needs 2 min, and HF and the moving band 1 min") {
  const Summarizer summarizer(breathing(steady(15)));
  CHECK(summarizer.summarize({50, 170}).lf_ms2 == near(200, 0.02));
  CHECK(std::isnan(summarizer.summarize({50, 169}).lf_ms2));
  CHECK(summarizer.summarize({50, 110}).hf_ms2 == near(800, 0.02));
  CHECK(summarizer.summarize({50, 110}).hf_at_breathing_ms2 == near(800, 0.02));
  CHECK(std::isnan(summarizer.summarize({50, 109}).hf_ms2));
  CHECK(std::isnan(summarizer.summarize({50, 85}).hf_at_breathing_ms2));
}

TEST_CASE("hrv: faults of the beats change no figure much") {
  const Findings clean = breathing(steady(15));
  Findings faulty = clean;
  auto& beats = faulty.beats;
  const auto drop = [&](std::initializer_list<int> falling) {
    for (const int index : falling) beats.erase(beats.begin() + index);
  };
  SUBCASE("an ectopic beat") {
    beats[200] = {beats[200].time_s - 0.3, false};
    CHECK(summary_of(faulty).rejected_share == near(1.0 / static_cast<double>(beats.size()), 1e-9));
  }
  SUBCASE("a missed beat") { drop({200}); }
  SUBCASE("missed beats in a row") { drop({208, 206, 204, 203, 201}); }
  SUBCASE("missed beats at both ends") { drop({static_cast<int>(beats.size()) - 2, 3, 1}); }
  SUBCASE("a gap") { beats.erase(beats.begin() + 200, beats.begin() + 230); }
  SUBCASE("an excluded stretch") {
    beats[200].time_s -= 0.3;
    faulty.excluded = {{beats[200].time_s - 0.1, beats[200].time_s + 0.1}};
  }
  const Summary summary = summary_of(faulty);
  CHECK(summary.normal_share < 1);
  for (const auto figure : {&Summary::rmssd_ms, &Summary::sdnn_ms, &Summary::rsa_ms, &Summary::lf_ms2,
                            &Summary::hf_ms2, &Summary::hf_at_breathing_ms2})
    CHECK(summary.*figure == near(summary_of(clean).*figure, 0.1));
}

TEST_CASE("hrv: fibrillation gives no figure, and spares the sinus rhythm before it") {
  Findings findings = breathing(steady(15));
  const double rmssd_ms = summary_of(findings).rmssd_ms;
  fibrillate(findings, {150, duration_s});
  CHECK(summary_of(findings, {0, 120}).rmssd_ms == near(rmssd_ms, 0.02));
  const Summary during = summary_of(findings, {150, duration_s});
  CHECK(during.irregular_share > 0.9);
  CHECK(std::isnan(during.rmssd_ms));
  CHECK(std::isnan(during.hf_ms2));
  CHECK(std::isnan(during.rsa_ms));
  CHECK(summary_of(findings, {0, 200}).rmssd_ms == near(rmssd_ms, 0.15));
}

TEST_CASE("hrv: deep sinus arrhythmia under uneven breathing is not taken for fibrillation") {
  const Function uneven = [](double time_s) { return time_s / 5.5 + 0.6 * std::sin(time_s / 7); };
  const Summary summary = summary_of(
      simulate([&](double time_s) { return 0.9 - 0.17 * std::sin(turn * uneven(time_s)); }, uneven));
  CHECK(summary.irregular_share == 0);
  CHECK(summary.normal_share == 1);
}

TEST_CASE("hrv: a list of intervals keeps its beats in windows with holes, and an ECG does not") {
  Findings findings = breathing(steady(15));
  const double rmssd_ms = summary_of(findings).rmssd_ms;
  for (Window& window : findings.windows) window.reason = Reason::gap;
  CHECK(std::isnan(summary_of(findings).rmssd_ms));
  findings.has_ecg = false;
  CHECK(summary_of(findings).rmssd_ms == rmssd_ms);
}

TEST_CASE("hrv: a belt gives the breaths where no window is reliable, whichever way it is wired") {
  for (const float sign : {1.0F, -1.0F}) {
    Findings findings = breathing(steady(10));
    const double rsa_ms = summary_of(findings).rsa_ms;
    for (Window& window : findings.windows) window.reason = Reason::unclear_breathing;
    CHECK(std::isnan(summary_of(findings).rsa_ms));
    std::vector<float> belt(static_cast<std::size_t>(duration_s * waveform_hz));
    for (std::size_t i = 0; i < belt.size(); ++i)
      belt[i] = -sign * static_cast<float>(std::cos(turn * static_cast<double>(i) / waveform_hz / 6));
    findings.recorded_breaths = find_recorded_breaths(belt);
    CHECK(summary_of(findings).rsa_ms == near(rsa_ms, 0.02));
    CHECK(summary_of(findings).hf_at_breathing_ms2 == near(800, 0.02));
  }
}

TEST_CASE("hrv: a stretch too short for a window has a heart rate, and one without beats has nothing") {
  const Summarizer summarizer(breathing(steady(15)));
  CHECK(summarizer.summarize({60, 80}).heart_rate_bpm == near(80, 0.03));
  CHECK(std::isnan(summarizer.summarize({400, 500}).heart_rate_bpm));
  CHECK(std::isnan(summary_of({}).rmssd_ms));
}

}  // namespace
}  // namespace eupnea::hrv
