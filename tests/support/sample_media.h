#pragma once

#include "tests/support/temp_folder.h"

namespace vidlang::test {

/// Copies in all that `examples/make-media` makes, with videos of 320x180. It is made once, and kept in the build tree.
void add_sample_media(const TempFolder& folder);

}  // namespace vidlang::test
