#include "../../wasm/bindings/bytes.hpp"

#include <doctest/doctest.h>

#include <array>
#include <cstring>
#include <numeric>

using namespace eupnea;

namespace {

// Past four blocks, so that each loop runs never, once and more often.
constexpr std::size_t most_bytes = 70;

using Memory = std::array<bytes::Byte, 3 * most_bytes>;

Memory counting_bytes() {
  Memory memory;
  std::iota(memory.begin(), memory.end(), bytes::Byte{1});
  return memory;
}

}  // namespace

TEST_CASE("bytes move as with memmove, at every size and overlap") {
  for (std::size_t size = 0; size <= most_bytes; ++size) {
    for (std::size_t to = 0; to <= 2 * most_bytes; ++to) {
      Memory expected = counting_bytes();
      Memory moved = expected;
      std::memmove(&expected[to], &expected[most_bytes], size);
      bytes::move(&moved[to], &moved[most_bytes], size);
      REQUIRE(moved == expected);
    }
  }
}

TEST_CASE("bytes are filled as with memset, at every size and alignment") {
  for (std::size_t size = 0; size <= most_bytes; ++size) {
    for (std::size_t to = 0; to <= sizeof(bytes::Block); ++to) {
      Memory expected = counting_bytes();
      Memory filled = expected;
      std::memset(&expected[to], 0xFE, size);
      bytes::fill(&filled[to], 0xFE, size);
      REQUIRE(filled == expected);
    }
  }
}
