// Before Emscripten 4, its memcpy, memmove and memset go a word at a time, or out to JavaScript. These take
// their place there. The file is compiled with -fno-builtin, or their loops would become calls to themselves.

#include "bytes.hpp"

using eupnea::bytes::Byte;

extern "C" {

void* memmove(void* target, const void* source, std::size_t size) {
  eupnea::bytes::move(static_cast<Byte*>(target), static_cast<const Byte*>(source), size);
  return target;
}

void* memcpy(void* target, const void* source, std::size_t size) { return memmove(target, source, size); }

void* memset(void* target, int value, std::size_t size) {
  eupnea::bytes::fill(static_cast<Byte*>(target), static_cast<Byte>(value), size);
  return target;
}

}  // extern "C"
