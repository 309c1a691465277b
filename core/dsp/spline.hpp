#pragma once

#include <span>
#include <vector>

namespace eupnea::dsp {

/// The natural cubic spline through a set of points. Beyond them it holds the end values. Refitting one
/// object reuses its memory.
class CubicSpline {
 public:
  /// `x` must increase strictly, and hold at least one point.
  void fit(std::span<const double> x, std::span<const double> y);
  double operator()(double x) const;
  /// Fills `out` with the values at `first`, `first + step` and so on.
  void sample(double first, double step, std::span<double> out) const;

 private:
  [[nodiscard]] double within(std::size_t piece, double x) const;

  std::vector<double> x_, y_, curvature_, scratch_;
};

}  // namespace eupnea::dsp
