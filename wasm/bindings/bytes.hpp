#pragma once

#include <cstddef>
#include <cstdint>

// Copying and filling, 16 bytes at a time. See bytes.cpp.

namespace eupnea::bytes {

using Byte = unsigned char;
using Block = Byte __attribute__((vector_size(16)));

template <class Part>
Part load(const Byte* from) {
  Part part;
  __builtin_memcpy(&part, from, sizeof part);
  return part;
}

template <class Part>
void store(Byte* to, Part part) {
  __builtin_memcpy(to, &part, sizeof part);
}

/// For at least one part. What the whole parts leave over lies in the two at the ends.
template <class Part>
void move_in_parts(Byte* to, const Byte* from, std::size_t size) {
  constexpr std::size_t step = sizeof(Part);
  const Part head = load<Part>(from);
  const Part tail = load<Part>(from + size - step);
  if (to < from) {
    for (std::size_t at = step; at + step < size; at += step) store(to + at, load<Part>(from + at));
  } else {
    for (std::size_t end = size - step; end > step; end -= step)
      store(to + end - step, load<Part>(from + end - step));
  }
  store(to, head);
  store(to + size - step, tail);
}

template <class Part>
void fill_in_parts(Byte* to, Part part, std::size_t size) {
  for (std::size_t at = 0; at + sizeof part < size; at += sizeof part) store(to + at, part);
  store(to + size - sizeof part, part);
}

/// As memmove.
inline void move(Byte* to, const Byte* from, std::size_t size) {
  if (size >= sizeof(Block)) {
    move_in_parts<Block>(to, from, size);
  } else if (size >= sizeof(std::uint32_t)) {
    move_in_parts<std::uint32_t>(to, from, size);
  } else if (size > 0) {
    move_in_parts<Byte>(to, from, size);
  }
}

/// As memset.
inline void fill(Byte* to, Byte byte, std::size_t size) {
  if (size >= sizeof(Block)) {
    fill_in_parts(to, Block{} + byte, size);
  } else if (size > 0) {
    fill_in_parts(to, byte, size);
  }
}

}  // namespace eupnea::bytes
