#pragma once

#include "backends/services/text/text_block.h"

namespace vidlang {

/// Draws a block's letters over their halo or background, at exactly `pixels`.
Bitmap ink_block(const TextBlock& block, const TextSpec& text, Size pixels);

}  // namespace vidlang
