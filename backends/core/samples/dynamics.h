#pragma once

#include "backends/core/samples/passage.h"

namespace vidlang {

/// These write the passage's wanted samples. All channels get the same gain.
void run_filter(const audio_filter::Compress& compress, const Passage& passage, std::span<float> out);
void run_filter(const audio_filter::Limit& limit, const Passage& passage, std::span<float> out);

}  // namespace vidlang
