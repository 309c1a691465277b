#include <emscripten/bind.h>

#include <vector>

#include "hrv/breaths.hpp"
#include "hrv/summary.hpp"
#include "marshal.hpp"

// Lists cross as flat rows; wasm/src/engine/variability.ts lays them out.

namespace eupnea::bindings {
namespace {

constexpr std::size_t rows_per_block = 1 << 12;

/// A block at a time, so that the rows and the items are never both in the engine's memory.
template <std::size_t width, typename Convert>
auto from_rows(const val& rows, Convert convert) {
  std::vector<decltype(convert(nullptr))> items;
  const auto length = rows["length"].as<std::size_t>();
  items.reserve(length / width);
  for (std::size_t first = 0; first < length; first += width * rows_per_block) {
    const auto cells = to_numbers<double>(rows.call<val>("subarray", first, first + width * rows_per_block));
    for (std::size_t at = 0; at + width <= cells.size(); at += width) items.push_back(convert(&cells[at]));
  }
  return items;
}

std::vector<hrv::Span> to_spans(const val& rows) {
  return from_rows<2>(rows, [](const double* row) { return hrv::Span{row[0], row[1]}; });
}

std::vector<Breath> to_breaths(const val& rows) {
  return from_rows<3>(
      rows, [](const double* row) { return Breath{.time_s = row[0], .start_s = row[1], .end_s = row[2]}; });
}

hrv::Window to_window(const double* row) {
  const bool excluded = row[6] < 0;
  const Reason reason = excluded ? Reason::none : static_cast<Reason>(static_cast<int>(row[6]));
  return {row[0], row[1], row[2], row[3], row[4], row[5], reason, excluded};
}

hrv::Summarizer to_summarizer(const val& found) {
  hrv::Findings findings{.beats = from_rows<2>(found["beats"],
                                               [](const double* row) {
                                                 return Beat{row[0], row[1] != 0};
                                               }),
                         .windows = from_rows<7>(found["windows"], to_window),
                         .breaths = to_breaths(found["breaths"]),
                         .inhaling_is_up = found["inhalingIsUp"].as<bool>(),
                         .has_ecg = found["hasEcg"].as<bool>(),
                         .excluded = to_spans(found["excluded"])};
  if (!found["recordedBreaths"].isUndefined())
    findings.recorded_breaths = to_breaths(found["recordedBreaths"]);
  return hrv::Summarizer(std::move(findings));
}

val summarize(const val& found, const val& spans) {
  return guarded([&] {
    const hrv::Summarizer summarizer = to_summarizer(found);
    return array_of(to_spans(spans), [&](hrv::Span span) {
      const hrv::Summary summary = summarizer.summarize(span);
      val object = val::object();
      for (const auto& [name, figure] : hrv::summary_figures) object.set(name, summary.*figure);
      return object;
    });
  });
}

val breath_rsa(const val& found) {
  return guarded([&] { return copy_of(to_summarizer(found).breath_rsa_ms()); });
}

val recorded_breaths(const val& waveform) {
  return guarded([&] {
    std::vector<double> rows;
    for (const Breath& breath : hrv::find_recorded_breaths(to_numbers<float>(waveform)))
      rows.insert(rows.end(), {breath.time_s, breath.start_s, breath.end_s});
    return copy_of(rows);
  });
}

val are_in_pauses(const val& peaks_s, const val& pauses) {
  return guarded([&] {
    const std::vector<bool> inside = hrv::are_in_pauses(to_numbers<double>(peaks_s), to_spans(pauses));
    return copy_of(std::vector<std::uint8_t>(inside.begin(), inside.end()));
  });
}

}  // namespace

EMSCRIPTEN_BINDINGS(variability) {
  emscripten::function("summarize", &summarize);
  emscripten::function("breathRsa", &breath_rsa);
  emscripten::function("recordedBreaths", &recorded_breaths);
  emscripten::function("areInPauses", &are_in_pauses);
  emscripten::constant("notableIrregularShare", hrv::notable_irregular_share);
}

}  // namespace eupnea::bindings
