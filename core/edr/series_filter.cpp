#include "edr/series_filter.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "dsp/biquad.hpp"
#include "dsp/fft.hpp"
#include "eupnea/output.hpp"

namespace eupnea::edr {
namespace {

constexpr std::size_t fir_hop = 4;
constexpr int band_pass_order = 2;
constexpr double band_pass_reach_s = 20;
constexpr double fft_block_s = 64;
constexpr double fft_hop_s = 4;
/// Of a series' level. A series that varies less is constant but for rounding errors.
constexpr double rounding_share = 1e-5;

}  // namespace

SeriesFilter::SeriesFilter(std::size_t margin, std::size_t hop, BlockFunction function)
    : margin_(static_cast<std::int64_t>(margin)),
      function_(std::move(function)),
      block_(2 * margin + hop),
      middle_(hop) {}

SeriesFilter SeriesFilter::fir(std::vector<double> taps) {
  const std::size_t margin = taps.size() / 2;
  return {margin, fir_hop, [taps = std::move(taps)](std::span<const double> block, std::span<double> middle) {
            for (std::size_t i = 0; i < middle.size(); ++i) {
              middle[i] = std::inner_product(taps.begin(), taps.end(), &block[i], 0.0);
            }
          }};
}

SeriesFilter SeriesFilter::band_pass(double low_hz, double high_hz, double sample_rate_hz) {
  // Its response to an impulse is cut off where it has died away.
  std::vector<double> taps(2 * static_cast<std::size_t>(band_pass_reach_s * sample_rate_hz) + 1);
  taps[taps.size() / 2] = 1;
  dsp::BiquadChain::band_pass(band_pass_order, low_hz, high_hz, sample_rate_hz)
      .filter_both_ways(std::span(taps));
  return fir(std::move(taps));
}

SeriesFilter SeriesFilter::fft_high_pass(double cutoff_hz, double sample_rate_hz) {
  const auto size = static_cast<std::size_t>(fft_block_s * sample_rate_hz);
  const auto hop = static_cast<std::size_t>(fft_hop_s * sample_rate_hz);
  const std::size_t margin = (size - hop) / 2;
  const auto cleared = static_cast<std::size_t>(std::ceil(cutoff_hz * fft_block_s));
  return {margin, hop,
          [=, fft = dsp::RealFft(size), filtered = std::vector<double>()](std::span<const double> block,
                                                                          std::span<double> middle) mutable {
            const auto bins = fft.forward(block);
            std::fill_n(bins.begin(), cleared, 0.0);
            fft.inverse(bins, filtered);
            std::copy_n(&filtered[margin], hop, middle.begin());
          }};
}

void SeriesFilter::run(dsp::Tape& in, bool last, dsp::Tape& out) {
  while (last ? out.end() < in.end() : out.end() + std::ssize(middle_) + margin_ <= in.end()) {
    fill_block(in, out.end() - margin_);
    function_(block_, middle_);
    for (const double value : middle_) {
      if (out.end() < in.end()) out.push(std::isnan(in[out.end()]) ? missing : value);
    }
  }
  in.drop_before(out.end() - margin_);
}

void SeriesFilter::fill_block(const dsp::Tape& in, std::int64_t first) {
  double sum = 0;
  double count = 0;
  for (double& value : block_) {
    value = first >= in.begin() && first < in.end() ? in[first] : missing;
    ++first;
    if (std::isnan(value)) continue;
    sum += value;
    ++count;
  }
  const double mean = count > 0 ? sum / count : 0;
  double largest = 0;
  for (double& value : block_) {
    value = std::isnan(value) ? 0 : value - mean;
    largest = std::max(largest, std::abs(value));
  }
  if (largest <= rounding_share * std::abs(mean)) std::fill(block_.begin(), block_.end(), 0.0);
}

}  // namespace eupnea::edr
