#include "methods/choice.hpp"

#include <algorithm>

namespace eupnea {
namespace {

template <class Items, class Name>
std::string listed(const Items& items, Name name) {
  std::string text;
  for (const auto& item : items) text += (text.empty() ? "" : ", ") + name(item);
  return text;
}

void check_option(const MethodInfo& method, const std::string& name, const std::string& value) {
  const auto option = std::find_if(method.options.begin(), method.options.end(),
                                   [&](const MethodOption& known) { return known.name == name; });
  if (option == method.options.end()) {
    const std::string known = listed(method.options, [](const MethodOption& o) { return o.name; });
    throw Error("bad-option", method.name + " has no option \"" + name + "\". It has " +
                                  (known.empty() ? "none" : known) + ".");
  }
  const auto& values = option->values;
  if (!values.empty() && std::find(values.begin(), values.end(), value) == values.end()) {
    throw Error("bad-option", "The option " + name + " cannot be \"" + value + "\". Choose one of " +
                                  listed(values, [](const std::string& v) { return v; }) + ".");
  }
}

}  // namespace

const methods::Recipe& methods::choose(const Config& config) {
  for (const Recipe& recipe : recipes()) {
    if (recipe.info.name != config.method) continue;
    for (const auto& [name, value] : config.options) check_option(recipe.info, name, value);
    return recipe;
  }
  throw Error("unknown-method", "There is no method \"" + config.method + "\". Choose one of " +
                                    listed(recipes(), [](const Recipe& r) { return r.info.name; }) + ".");
}

std::vector<MethodInfo> list_methods() {
  std::vector<MethodInfo> list;
  for (const methods::Recipe& recipe : methods::recipes()) list.push_back(recipe.info);
  return list;
}

}  // namespace eupnea
