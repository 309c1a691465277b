#pragma once

#include <emscripten/val.h>

#include <cstddef>
#include <exception>
#include <string>
#include <vector>

#include "eupnea/error.hpp"

namespace eupnea::bindings {

using emscripten::val;

/// A typed array over the engine's memory. It is valid only until the engine next allocates.
template <typename Numbers>
val view_of(const Numbers& numbers) {
  return val(emscripten::typed_memory_view(numbers.size(), numbers.data()));
}

/// A typed array that JavaScript owns.
template <typename Numbers>
val copy_of(const Numbers& numbers) {
  return view_of(numbers).template call<val>("slice");
}

/// Copies an array or typed array of numbers in one step.
template <typename Number>
std::vector<Number> to_numbers(const val& array) {
  std::vector<Number> numbers(array["length"].as<std::size_t>());
  view_of(numbers).template call<void>("set", array);
  return numbers;
}

inline std::vector<std::string> to_strings(const val& array) {
  return emscripten::vecFromJSArray<std::string>(array);
}

/// A JavaScript array of `convert(item)` for each item.
template <typename Items, typename Convert>
val array_of(const Items& items, Convert convert) {
  val array = val::array();
  for (const auto& item : items) array.call<void>("push", convert(item));
  return array;
}

inline val array_of(const std::vector<std::string>& strings) {
  return array_of(strings, [](const std::string& string) { return val(string); });
}

/// Returns what `work` returns, or `{errorCode, message}` if it throws, for `unwrap` in engine.ts to throw
/// again. An exception that left the engine would say nothing to JavaScript, and would not unwind its stack.
template <typename Work>
val guarded(Work work) {
  const auto failure = [](const std::string& code, const std::string& message) {
    val object = val::object();
    object.set("errorCode", code);
    object.set("message", message);
    return object;
  };
  try {
    return work();
  } catch (const Error& error) {
    return failure(error.code(), error.what());
  } catch (const std::exception& error) {
    return failure("engine-failed",
                   std::string("The engine failed (") + error.what() + "). Please report this.");
  }
}

}  // namespace eupnea::bindings
