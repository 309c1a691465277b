// The module eupnea._engine. A table crosses as a dict of columns; eupnea/_engine.pyi declares the rest.

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <functional>
#include <memory>
#include <type_traits>

#include "eupnea/analyzer.hpp"
#include "hrv/breaths.hpp"
#include "hrv/summary.hpp"
#include "rate/reference.hpp"

namespace eupnea {
namespace {

namespace nb = nanobind;

template <class Number, std::size_t dimensions>
using Array = nb::ndarray<const Number, nb::ndim<dimensions>, nb::c_contig, nb::device::cpu>;
using WithoutGil = nb::call_guard<nb::gil_scoped_release>;

/// A NumPy array of one field of each item.
template <class Item, class Field>
nb::object column(const std::vector<Item>& items, Field field) {
  using Value = std::remove_cvref_t<std::invoke_result_t<Field, const Item&>>;
  auto values = std::make_unique<Value[]>(items.size());
  for (std::size_t i = 0; i < items.size(); ++i) values[i] = std::invoke(field, items[i]);
  return nb::ndarray<nb::numpy, Value>(values.get(), {items.size()}).cast(nb::rv_policy::copy);
}

template <class Item>
nb::list reasons_of(const std::vector<Item>& items) {
  nb::list reasons;
  for (const Item& item : items) {
    if (item.reason == decltype(item.reason)::none) {
      reasons.append(nb::none());
    } else {
      reasons.append(to_string(item.reason));
    }
  }
  return reasons;
}

nb::dict table(const std::vector<Estimate>& rows) {
  nb::dict columns;
  columns["start"] = column(rows, &Estimate::start_s);
  columns["end"] = column(rows, &Estimate::end_s);
  columns["rate"] = column(rows, &Estimate::rate_bpm);
  columns["low"] = column(rows, &Estimate::low_bpm);
  columns["high"] = column(rows, &Estimate::high_bpm);
  columns["confidence"] = column(rows, &Estimate::confidence);
  columns["reliable"] = column(rows, &Estimate::reliable);
  columns["reason"] = reasons_of(rows);
  columns["heart_rate"] = column(rows, &Estimate::heart_rate_bpm);
  return columns;
}

nb::dict table(const std::vector<Beat>& rows) {
  nb::dict columns;
  columns["time"] = column(rows, &Beat::time_s);
  columns["rejected"] = column(rows, [](const Beat& beat) { return !beat.normal; });
  return columns;
}

nb::dict table(const std::vector<Breath>& rows) {
  nb::dict columns;
  columns["time"] = column(rows, &Breath::time_s);
  columns["start"] = column(rows, &Breath::start_s);
  columns["end"] = column(rows, &Breath::end_s);
  columns["depth"] = column(rows, &Breath::depth);
  columns["deep"] = column(rows, &Breath::deep);
  return columns;
}

nb::dict table(const std::vector<Pause>& rows) {
  nb::dict columns;
  columns["start"] = column(rows, &Pause::start_s);
  columns["end"] = column(rows, &Pause::end_s);
  columns["confidence"] = column(rows, &Pause::confidence);
  return columns;
}

nb::dict table(const std::vector<PeriodicBreathing>& rows) {
  nb::dict columns;
  columns["start"] = column(rows, &PeriodicBreathing::start_s);
  columns["end"] = column(rows, &PeriodicBreathing::end_s);
  columns["cycle"] = column(rows, &PeriodicBreathing::cycle_s);
  return columns;
}

nb::dict table(const std::vector<Minute>& rows) {
  nb::dict columns;
  columns["start"] = column(rows, &Minute::start_s);
  columns["probability"] = column(rows, &Minute::probability);
  columns["disturbed"] = column(rows, &Minute::disturbed);
  columns["reason"] = reasons_of(rows);
  return columns;
}

nb::dict table(const std::vector<hrv::Summary>& rows) {
  nb::dict columns;
  for (const auto& [name, figure] : hrv::summary_figures) columns[name] = column(rows, figure);
  return columns;
}

template <auto list>
nb::dict table_of(const Output& output) {
  return table(output.*list);
}

void append(Output& whole, const Output& part) {
  const auto join = [&](auto... lists) {
    ((whole.*lists).insert((whole.*lists).end(), (part.*lists).begin(), (part.*lists).end()), ...);
  };
  join(&Output::beats, &Output::estimates, &Output::waveform, &Output::breaths, &Output::pauses,
       &Output::warnings, &Output::periodic_breathing, &Output::minutes);
  if (part.inhalation != Inhalation::unsaid) whole.inhalation = part.inhalation;
}

void drop_breaths_in_pauses(Output& output) {
  std::vector<double> peaks_s;
  std::vector<hrv::Span> pauses;
  for (const Breath& breath : output.breaths) peaks_s.push_back(breath.time_s);
  for (const Pause& pause : output.pauses) pauses.push_back({pause.start_s, pause.end_s});
  const std::vector<bool> inside = hrv::are_in_pauses(peaks_s, pauses);
  std::vector<Breath> kept;
  for (std::size_t i = 0; i < inside.size(); ++i) {
    if (!inside[i]) kept.push_back(output.breaths[i]);
  }
  output.breaths = std::move(kept);
}

/// An Output that holds only the breaths of a respiration channel.
Output recorded_breaths(const Array<float, 1>& samples, double sample_rate_hz) {
  rate::ReferenceWaveform reference(sample_rate_hz);
  reference.push({samples.data(), samples.size()});
  return {.breaths = hrv::find_recorded_breaths(reference.finish())};
}

void construct(hrv::Summarizer* summarizer, const Output& output, const Output* recorded, bool has_ecg) {
  hrv::Findings findings{.beats = output.beats,
                         .breaths = output.breaths,
                         .inhaling_is_up = output.inhalation == Inhalation::up,
                         .has_ecg = has_ecg};
  for (const Estimate& e : output.estimates)
    findings.windows.push_back(
        {e.start_s, e.end_s, e.rate_bpm, e.low_bpm, e.high_bpm, e.heart_rate_bpm, e.reason});
  if (recorded != nullptr) findings.recorded_breaths = recorded->breaths;
  new (summarizer) hrv::Summarizer(std::move(findings));
}

nb::dict summarize(const hrv::Summarizer& summarizer, const std::vector<std::pair<double, double>>& spans) {
  std::vector<hrv::Summary> summaries;
  {
    const nb::gil_scoped_release released;
    for (const auto& [start_s, end_s] : spans) summaries.push_back(summarizer.summarize({start_s, end_s}));
  }
  return table(summaries);
}

/// Takes a row for each lead.
Output push_leads(Analyzer& analyzer, const Array<float, 2>& samples) {
  std::vector<std::span<const float>> leads;
  for (std::size_t i = 0; i < samples.shape(0); ++i)
    leads.emplace_back(samples.data() + i * samples.shape(1), samples.shape(1));
  return analyzer.push(leads);
}

nb::list method_rows() {
  nb::list rows;
  for (const MethodInfo& method : list_methods()) {
    nb::dict options;
    for (const MethodOption& option : method.options) options[option.name.c_str()] = option.values;
    rows.append(nb::make_tuple(method.name, method.summary, method.window_s, method.step_s, options));
  }
  return rows;
}

void translate(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const Error& error) {
    const nb::object type = nb::module_::import_("eupnea._errors").attr("EupneaError");
    PyErr_SetObject(type.ptr(), type(error.code(), error.what()).ptr());
  }
}

void bind_output(nb::module_& module) {
  nb::class_<Output>(module, "Output")
      .def(nb::init<>())
      .def("append", append)
      .def("drop_breaths_in_pauses", drop_breaths_in_pauses)
      .def("estimates", table_of<&Output::estimates>)
      .def("beats", table_of<&Output::beats>)
      .def("breaths", table_of<&Output::breaths>)
      .def("pauses", table_of<&Output::pauses>)
      .def("periodic_breathing", table_of<&Output::periodic_breathing>)
      .def("minutes", table_of<&Output::minutes>)
      .def("waveform", [](const Output& output) { return column(output.waveform, std::identity()); })
      .def("waveform_length", [](const Output& output) { return output.waveform.size(); })
      .def("warnings", [](const Output& output) { return output.warnings; })
      .def("inhalation", [](const Output& output) -> std::optional<std::string> {
        if (output.inhalation == Inhalation::unsaid) return std::nullopt;
        return output.inhalation == Inhalation::up ? "up" : "unknown";
      });
}

void bind_analyzers(nb::module_& module) {
  nb::class_<Analyzer>(module, "Analyzer")
      .def("__init__",
           [](Analyzer* analyzer, double sample_rate_hz, std::vector<std::string> leads, std::string method,
              std::map<std::string, std::string> options, bool night) {
             new (analyzer) Analyzer({.sample_rate_hz = sample_rate_hz,
                                      .leads = std::move(leads),
                                      .method = std::move(method),
                                      .options = std::move(options),
                                      .night = night});
           })
      .def("push", push_leads, WithoutGil())
      .def("finish", &Analyzer::finish, WithoutGil())
      .def("options", &Analyzer::options);
  nb::class_<IntervalAnalyzer>(module, "IntervalAnalyzer")
      .def("__init__",
           [](IntervalAnalyzer* analyzer, bool night) { new (analyzer) IntervalAnalyzer({.night = night}); })
      .def(
          "push",
          [](IntervalAnalyzer& analyzer, const Array<double, 1>& intervals_s) {
            return analyzer.push({intervals_s.data(), intervals_s.size()});
          },
          WithoutGil())
      .def("skip", &IntervalAnalyzer::skip, WithoutGil())
      .def("finish", &IntervalAnalyzer::finish, WithoutGil());
}

}  // namespace

NB_MODULE(_engine, module) {
  nb::register_exception_translator(translate);
  bind_output(module);
  bind_analyzers(module);
  nb::class_<hrv::Summarizer>(module, "Summarizer")
      .def("__init__", construct, nb::arg("output"), nb::arg("recorded").none(), nb::arg("has_ecg"),
           WithoutGil())
      .def("summarize", summarize)
      .def("breath_rsa",
           [](const hrv::Summarizer& one) { return column(one.breath_rsa_ms(), std::identity()); });
  module.def("recorded_breaths", recorded_breaths, WithoutGil());
  module.def("methods", method_rows);
  module.attr("WAVEFORM_RATE") = waveform_hz;
  module.attr("NOTABLE_IRREGULAR_SHARE") = hrv::notable_irregular_share;
}

}  // namespace eupnea
