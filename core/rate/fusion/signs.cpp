#include "rate/fusion/signs.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace eupnea::rate {
namespace {

constexpr std::size_t rival_bins = 4;
constexpr float tail_share = 0.05F;
constexpr double fine_grid_bpm = 20;

float largest_beyond(const PerRate& values, std::size_t bin, std::size_t reach) {
  dsp::Float4 distances = dsp::Float4{0, 1, 2, 3} - static_cast<float>(bin);
  dsp::Float4 largest{};
  for (std::size_t i = 0; i < values.size(); i += 4, distances += 4) {
    largest = distances * distances > static_cast<float>(reach * reach)
                  ? dsp::max4(largest, dsp::load4(&values[i]))
                  : largest;
  }
  return dsp::largest4(largest);
}

void add_means(const RateTracker& tracker, const Path& path, Signs& signs) {
  signs[sign::weakest_mix] = 1e9F;
  for (std::size_t f = 0; f < path.frames; ++f) {
    if (tracker.frame(f).empty) continue;
    const Clues& clues = tracker.frame(f).clues;
    const std::size_t bin = nearest_bin(path.points[f].bin);
    for (std::size_t c = 0; c < clue::count; ++c) signs[sign::first_clue + c] += clues.rates[c][bin];
    dsp::add_scaled(&signs[sign::first_condition], clues.conditions.data(), 1, condition::count);
    signs[sign::weakest_mix] = std::min(signs[sign::weakest_mix], clues.rates[clue::best_mix][bin]);
  }
  for (std::size_t i = 0; i <= sign::last_condition; ++i)
    signs[i] /= static_cast<float>(path.frames - path.empty);
  signs[sign::empty_share] = static_cast<float>(path.empty) / static_cast<float>(path.frames);
}

void add_beliefs(const RateTracker& tracker, const Path& path, Signs& signs) {
  const float share = 1 / static_cast<float>(path.frames);
  float doubt = 0;
  float far_doubt = 0;
  float under = 0;
  float over = 0;
  signs[sign::worst_doubt] = signs[sign::worst_rivalry] = -1e9F;
  for (std::size_t f = 0; f < path.frames; ++f) {
    const RateTracker::Frame& frame = tracker.frame(f);
    const Path::Point& point = path.points[f];
    const std::size_t bin = nearest_bin(point.bin);
    const float rival = std::max(1e-6F, largest_beyond(frame.likelihood, bin, rival_bins));
    const float lead_of_rival = std::log(rival / frame.likelihood[bin]);
    doubt += share * point.doubt;
    far_doubt += share * share_beyond(frame.hindsight, bin, rival_bins);
    under += share * (point.bin - quantile_bin(frame.hindsight, tail_share));
    over += share * (quantile_bin(frame.hindsight, 1 - tail_share) - point.bin);
    signs[sign::worst_doubt] = std::max(signs[sign::worst_doubt], point.log_doubt);
    signs[sign::rivalry] += share * lead_of_rival;
    signs[sign::worst_rivalry] = std::max(signs[sign::worst_rivalry], lead_of_rival);
  }
  signs[sign::doubt] = std::log(doubt);
  signs[sign::far_doubt] = std::log(far_doubt + 1e-4F);
  signs[sign::under] = std::log(under + 0.1F);
  signs[sign::over] = std::log(over + 0.1F);
}

/// Returns the path's mean rate.
float add_course(const RateTracker& tracker, const Path& path, Signs& signs) {
  float travel = 0;
  float mean_bpm = 0;
  float lowest = path.points[0].bin;
  float highest = lowest;
  for (std::size_t f = 1; f < path.frames; ++f) {
    const Path::Point& point = path.points[f];
    travel += std::abs(point.bin - path.points[f - 1].bin);
    mean_bpm += (point.bpm + path.points[f - 1].bpm) / static_cast<float>(2 * (path.frames - 1));
    lowest = std::min(lowest, point.bin);
    highest = std::max(highest, point.bin);
  }
  const PerRate& habit = tracker.habit();
  const float habit_near =
      1 - share_beyond(habit, nearest_bin(static_cast<float>(RateGrid::bin(mean_bpm))), Path::near_bins);
  signs[sign::travel] = std::log(travel + 1);
  signs[sign::span] = std::log(highest - lowest + 1);
  signs[sign::habit] = std::log((habit_near + 0.02F) / std::accumulate(habit.begin(), habit.end(), 0.05F));
  return mean_bpm;
}

/// The grid is coarse at fast rates, where a sure tracker sits in the middle of a bin. The count says where
/// in it the rate lies.
float refined(float path_bpm, float counted_bpm) {
  const auto slack_bpm = static_cast<float>(std::max(0.0, path_bpm - fine_grid_bpm) * RateGrid::growth / 2);
  return std::clamp(counted_bpm, path_bpm - slack_bpm, path_bpm + slack_bpm);
}

void add_count(const BreathCount& count, float path_bpm, Signs& signs) {
  const float tracked_bpm = refined(path_bpm, count.counted_bpm);
  const auto log_of = [](float bpm) { return std::log(std::abs(bpm) + 0.1F); };
  signs[sign::tracked_rate] = std::log(tracked_bpm);
  signs[sign::counted_rate] = std::log(count.counted_bpm);
  signs[sign::peaked_rate] = std::log(count.peaked_bpm);
  signs[sign::blur] = std::log(std::max(1 - count.clarity, 0.0F) + 0.03F);
  signs[sign::worst_clarity] = count.worst_clarity;
  signs[sign::fit] = count.guide;
  signs[sign::wobble] = std::log(count.drift + 0.01F);
  signs[sign::weakest_peak] = count.weakest_peak;
  signs[sign::strongest_bump] = count.strongest_bump;
  signs[sign::count_offset] = std::asinh(count.counted_bpm - tracked_bpm);
  signs[sign::peak_offset] = std::asinh(count.peaked_bpm - count.counted_bpm);
  signs[sign::count_gap] = log_of(count.counted_bpm - tracked_bpm);
  signs[sign::peak_gap] = log_of(count.peaked_bpm - count.counted_bpm);
  signs[sign::edge] = log_of(count.edge_bpm);
  signs[sign::unevenness] = std::log(count.unevenness);
}

}  // namespace

Signs signs_of(const RateTracker& tracker, const Path& path, const BreathCount& count, double length) {
  Signs signs{};
  add_means(tracker, path, signs);
  add_beliefs(tracker, path, signs);
  add_count(count, add_course(tracker, path, signs), signs);
  signs[sign::length] = static_cast<float>(length);
  return signs;
}

}  // namespace eupnea::rate
