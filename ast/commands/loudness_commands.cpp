#include "ast/commands/catalogue.h"
#include "ast/commands/invocation.h"

namespace vidlang {

std::vector<Command> loudness_commands() {
    return {};
}

}  // namespace vidlang
