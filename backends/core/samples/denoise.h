#pragma once

#include "backends/core/samples/passage.h"

namespace vidlang {

/// Writes the passage's wanted samples. Each frequency is turned down while it is little louder than the noise there,
/// which is what the quietest moments nearby hold.
void run_filter(const audio_filter::Denoise& denoise, const Passage& passage, std::span<float> out);

}  // namespace vidlang
