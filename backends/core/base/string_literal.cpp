#include "backends/core/base/string_literal.h"

#include <fmt/format.h>

namespace vidlang {

std::string string_literal(std::string_view value) {
    constexpr std::string_view specials = "\"\\\n\t\r";
    constexpr std::string_view escapes = "\"\\ntr";
    std::string text = "\"";
    for (const char letter : value) {
        const auto code = static_cast<unsigned char>(letter);
        if (const std::size_t special = specials.find(letter); special != std::string_view::npos) {
            text += {'\\', escapes[special]};
        } else if (code < ' ' || code == 0x7F) {
            text += fmt::format("\\u{{{:x}}}", code);
        } else {
            text += letter;
        }
    }
    return text + '"';
}

}  // namespace vidlang
