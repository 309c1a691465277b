#pragma once

#include <string_view>

namespace eupnea {

/// Named, so that the bindings can tell it among the sentences of `Output::warnings`.
inline constexpr std::string_view spike_warning =
    "The ECG has narrow spikes, as from a pacemaker, a stimulator or a scanner. They were bridged.";

inline constexpr std::string_view splice_warning =
    "Pieces of the ECG seem to be missing with no mark, as when a logger drops packets. That shortens beat "
    "intervals, so do not trust the heart's variability.";

}  // namespace eupnea
