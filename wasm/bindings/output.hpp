#pragma once

#include <emscripten/val.h>

#include "eupnea/output.hpp"

namespace eupnea::bindings {

/// The `RawOutput` of wasm/src/engine/update.ts. Whatever comes in numbers crosses as one flat typed array.
emscripten::val to_raw(const Output& output);
emscripten::val to_raw(const Preview& preview);

}  // namespace eupnea::bindings
