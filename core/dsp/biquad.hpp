#pragma once

#include <span>
#include <vector>

namespace eupnea::dsp {

/// A recursive filter as a chain of second-order sections. Its delay depends on frequency; for none, use
/// `filter_both_ways` on a block with margins.
class BiquadChain {
 public:
  /// Butterworth filters, by the bilinear transform. The order must be even.
  static BiquadChain low_pass(int order, double cutoff_hz, double sample_rate_hz);
  static BiquadChain high_pass(int order, double cutoff_hz, double sample_rate_hz);
  /// A high-pass and then a low-pass, each of the given order.
  static BiquadChain band_pass(int order, double low_hz, double high_hz, double sample_rate_hz);

  double operator()(double value) {
    for (Section& s : sections_) {
      const double out = s.b0 * value + s.z1;
      s.z1 = s.b1 * value - s.a1 * out + s.z2;
      s.z2 = s.b2 * value - s.a2 * out;
      value = out;
    }
    return value;
  }

  /// Sets the state as if the input had always been `value`.
  void settle(double value);

  /// Filters forwards and then backwards, each pass settled on its first value: no delay, squared gain.
  template <class Value>
  void filter_both_ways(std::span<Value> values) {
    if (values.empty()) return;
    settle(values.front());
    for (Value& value : values) value = static_cast<Value>((*this)(value));
    settle(values.back());
    for (auto at = values.rbegin(); at != values.rend(); ++at) *at = static_cast<Value>((*this)(*at));
  }

 private:
  struct Section {
    double b0, b1, b2, a1, a2;
    double z1 = 0;
    double z2 = 0;
  };

  void add_butterworth(bool high, int order, double cutoff_hz, double sample_rate_hz);

  std::vector<Section> sections_;
};

}  // namespace eupnea::dsp
