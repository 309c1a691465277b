#include <emscripten/bind.h>
#include <emscripten/heap.h>
#include <malloc.h>

#include "marshal.hpp"

namespace eupnea::bindings {
namespace {

val memory_use() {
  val bytes = val::object();
  bytes.set("reserved", static_cast<double>(emscripten_get_heap_size()));
  bytes.set("allocated", static_cast<double>(mallinfo().uordblks));
  return bytes;
}

}  // namespace

EMSCRIPTEN_BINDINGS(memory) { emscripten::function("memoryUse", &memory_use); }

}  // namespace eupnea::bindings
