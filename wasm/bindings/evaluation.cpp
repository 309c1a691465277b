#include <emscripten/bind.h>

#include <memory>
#include <vector>

#include "eupnea/output.hpp"
#include "marshal.hpp"
#include "rate/reference.hpp"

namespace eupnea::bindings {
namespace {

class ReferenceBinding {
 public:
  val start(double sample_rate_hz) {
    return guarded([&] {
      reference_ = std::make_unique<rate::ReferenceWaveform>(sample_rate_hz);
      return val::undefined();
    });
  }

  val push(const val& samples) {
    return guarded([&] {
      reference_->push(to_numbers<float>(samples));
      return val::undefined();
    });
  }

  val finish() {
    return guarded([&] {
      const std::vector<float> waveform = reference_->finish();
      val reference = val::object();
      reference.set("waveform", copy_of(waveform));
      reference.set("breaths", copy_of(rate::find_reference_breaths(waveform)));
      return reference;
    });
  }

 private:
  std::unique_ptr<rate::ReferenceWaveform> reference_ =
      std::make_unique<rate::ReferenceWaveform>(waveform_hz);
};

val find_delay(const val& reference, const val& derived) {
  return guarded(
      [&] { return val(rate::find_delay_s(to_numbers<float>(reference), to_numbers<float>(derived))); });
}

}  // namespace

EMSCRIPTEN_BINDINGS(evaluation) {
  emscripten::class_<ReferenceBinding>("ReferenceWaveform")
      .constructor()
      .function("start", &ReferenceBinding::start)
      .function("push", &ReferenceBinding::push)
      .function("finish", &ReferenceBinding::finish);
  emscripten::function("findDelay", &find_delay);
}

}  // namespace eupnea::bindings
