#pragma once

#include <cmath>
#include <functional>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include "eupnea/output.hpp"

namespace eupnea::methods {

/// Picks, of the moments at which one figure could be drawn, the nearest to `Config::inspect_at_s`.
class Inspection {
 public:
  explicit Inspection(double at_s) : at_s_(at_s) {}

  /// Takes the moments in order. `draw` runs at once or never.
  void offer(double time_s, const std::function<Figure()>& draw) {
    if (std::isnan(at_s_) || passed_) return;
    passed_ = time_s >= at_s_;
    if (std::abs(time_s - at_s_) > distance_s_) return;
    distance_s_ = std::abs(time_s - at_s_);
    nearest_ = draw();
  }

  /// Hands the figure over once no nearer moment can come.
  void deliver(bool last, std::vector<Figure>& figures) {
    if (!nearest_ || !(passed_ || last)) return;
    figures.push_back(std::move(*nearest_));
    nearest_.reset();
  }

 private:
  double at_s_;
  double distance_s_ = std::numeric_limits<double>::infinity();
  bool passed_ = false;
  std::optional<Figure> nearest_;
};

}  // namespace eupnea::methods
