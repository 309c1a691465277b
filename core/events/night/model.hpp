#pragma once

#include <array>
#include <span>

#include "events/night/minute_describer.hpp"

namespace eupnea::night {

/// A logistic regression from the intervals' clues to the log odds of disturbed breathing.
struct Model {
  /// One clue's weight in each view.
  struct Row {
    clue::Name clue;
    std::array<float, views.size()> weights;
  };

  float bias;
  std::array<Row, clue::count> rows;
};

/// Whether weights that were fitted with these views and rows are for today's inputs.
constexpr bool is_current(std::span<const View> fitted_views, std::span<const Model::Row> rows) {
  if (fitted_views.size() != views.size() || rows.size() != clue::count) return false;
  for (std::size_t i = 0; i < views.size(); ++i) {
    if (fitted_views[i].before != views[i].before || fitted_views[i].after != views[i].after) return false;
  }
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].clue != i) return false;
  }
  return true;
}

/// Fitted by scripts/fit/night.
extern const Model model;

}  // namespace eupnea::night
