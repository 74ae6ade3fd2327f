#include "ast/format/string_literal.h"

namespace vidlang {

std::string string_literal(std::string_view value) {
    constexpr std::string_view specials = "\"\\\n\t\r";
    constexpr std::string_view escapes = "\"\\ntr";
    std::string text = "\"";
    for (const char letter : value) {
        const std::size_t special = specials.find(letter);
        text += special == std::string_view::npos ? std::string{letter} : std::string{'\\', escapes[special]};
    }
    return text + '"';
}

}  // namespace vidlang
