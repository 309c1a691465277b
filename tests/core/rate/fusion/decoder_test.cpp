#include <doctest/doctest.h>

#include <algorithm>
#include <numbers>
#include <sstream>

#include "methods/fusion_model.hpp"

using namespace eupnea;
using namespace eupnea::rate;

namespace {

/// A window in which the phase runs evenly from each mark to the next.
std::vector<Moment> moments_through(const std::vector<double>& marks_s) {
  std::vector<Moment> moments;
  double before = 0;
  for (int i = 0; i <= Clock::window_s * waveform_hz; ++i) {
    const auto next = std::upper_bound(marks_s.begin(), marks_s.end(), i / waveform_hz);
    const double length_s = next[0] - next[-1];
    const double cycles =
        static_cast<double>(next - marks_s.begin()) - (next[0] - i / waveform_hz) / length_s;
    moments.push_back(
        {static_cast<float>(cycles - before), static_cast<float>(cycles - std::round(cycles)), 1,
         static_cast<float>(
             2 - 40 * std::pow(std::min(next[0] - i / waveform_hz, i / waveform_hz - next[-1]), 2))});
    before = cycles;
  }
  return moments;
}

template <class Row>
void write_row(std::ostream& file, const Row& row) {
  file.write(reinterpret_cast<const char*>(&row), sizeof row);
}

template <class Row>
Row read_row(std::istream& file) {
  Row row{};
  file.read(reinterpret_cast<char*>(&row), sizeof row);
  return row;
}

}  // namespace

TEST_CASE("uneven breaths are counted from a window's first to its last") {
  const BreathCount count = sum_up_breaths(moments_through({-3, 2, 4, 12, 15, 21, 29, 36}));
  CHECK(count.counted_bpm == doctest::Approx(60 * 5 / 27.0).epsilon(0.005));
  CHECK(count.peaked_bpm == doctest::Approx(60 * 5 / 27.0).epsilon(0.005));
  CHECK(count.unevenness == doctest::Approx(4).epsilon(0.02));
  CHECK(count.edge_bpm < 1e-3);
  CHECK(sum_up_breaths(moments_through({-3, 0.2, 9, 12, 15, 18, 21, 24, 27, 30, 36})).edge_bpm > 2);
}

TEST_CASE("a phase that wavers about a mark counts it once") {
  auto moments = moments_through({-2, 2, 6, 10, 14, 18, 22, 26, 30, 34});
  moments[42].turn -= 0.3F;
  moments[43].turn += 0.3F;
  CHECK(sum_up_breaths(moments).counted_bpm == doctest::Approx(15).epsilon(0.005));
}

TEST_CASE("evidence that was written down gives a decoder the same estimate again") {
  const methods::FusionModel& model = methods::fitted(true).model;
  const Decoder::Models models{model.tracker, model.breaths, model.verdict};
  EvidenceFinder finder(model.upright, {"intervals"}, true);
  for (int k = 0; k < 50; ++k) {
    edr::LeadBeat beat;
    beat.swings.fill(NAN);
    beat.levels.fill(NAN);
    beat.swings[edr::value::interval] =
        0.04F * static_cast<float>(std::sin(0.8 * k * 2 * std::numbers::pi * 17 / 60));
    finder.add(0.8 * k, {&beat, 1});
  }
  std::stringstream file;
  Decoder live(models, true);
  for (std::size_t f = 0; f < Path::most_frames; ++f) {
    const Clues* frame =
        finder.frame(Clock::first_centre_s + Clock::frame_step_s * static_cast<double>(f), {0.8});
    REQUIRE(frame != nullptr);
    write_row(file, *frame);
    finder.learn(live.add(frame));
  }
  std::vector<WaveSample> samples;
  Output out;
  finder.close(0, Clock::window_s, samples, out);
  for (const WaveSample& sample : samples) write_row(file, sample);
  const Estimate first = live.close(0, Clock::window_s, samples);
  CHECK(std::abs(first.rate_bpm - 17) < 0.3);

  Decoder again(models, true);
  for (std::size_t f = 0; f < Path::most_frames; ++f) {
    const auto frame = read_row<Clues>(file);
    again.add(&frame);
  }
  for (WaveSample& sample : samples) sample = read_row<WaveSample>(file);
  const Estimate second = again.close(0, Clock::window_s, samples);
  CHECK(second.rate_bpm == first.rate_bpm);
  CHECK(second.low_bpm == first.low_bpm);
  CHECK(second.confidence == first.confidence);
}
