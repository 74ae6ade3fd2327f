#include "ast/values/colours.h"

#include "ast/source/spelling.h"

namespace vidlang {

std::string colour_hint(std::string_view text) {
    Speller speller(text);
    for (const std::string_view name : colour_names()) {
        speller.offer(name);
    }
    return speller.hint(R"(write a CSS name such as "navy", or "#rrggbb", or "#rrggbbaa" with an opacity)");
}

}  // namespace vidlang
