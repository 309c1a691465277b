#pragma once

#include <stdexcept>
#include <string>

namespace eupnea {

/// What the engine throws. The code is stable; the message names the cause and the cure.
class Error : public std::runtime_error {
 public:
  /// `code` must be a string literal, such as "bad-sample-rate".
  Error(const char* code, const std::string& message) : std::runtime_error(message), code_(code) {}
  [[nodiscard]] const char* code() const noexcept { return code_; }

 private:
  const char* code_;
};

}  // namespace eupnea
