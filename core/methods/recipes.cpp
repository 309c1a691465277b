#include "methods/method.hpp"

namespace eupnea::methods {

const std::vector<Recipe>& recipes() {
  static const std::vector<Recipe> table{fusion_recipe()};
  return table;
}

}  // namespace eupnea::methods
