#include "cli/options/version.h"

namespace vidlang {

std::string_view program_version() {
    return VIDLANG_VERSION;
}

}  // namespace vidlang
