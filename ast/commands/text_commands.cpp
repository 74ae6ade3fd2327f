#include "ast/commands/catalogue.h"
#include "ast/commands/invocation.h"

namespace vidlang {

std::vector<Command> text_commands() {
    return {};
}

}  // namespace vidlang
