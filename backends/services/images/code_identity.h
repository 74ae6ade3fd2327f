#pragma once

#include <string>

namespace vidlang::images {

/// Changes with this module, and with the version of each library that shapes its pixels.
const std::string& code_identity();

}  // namespace vidlang::images
