#pragma once

#include <memory>

#include "backends/services/text/ass_renderer.h"

namespace vidlang {

/// `renderer` has the script's header, and `code` stands for this module in cache keys. Throws a `limit` Fault.
std::shared_ptr<const Drawing> substation_drawing(const SubstationScript& script, std::shared_ptr<AssRenderer> renderer,
                                                  const std::string& code);

}  // namespace vidlang
