#include "ast/hints/spelling_fixes.h"

#include <fmt/format.h>

#include "ast/hints/table/pattern.h"
#include "ast/source/spelling.h"

namespace vidlang {

void add_spelling_fixes(const SourceSet& sources, Diagnostics& diagnostics) {
    std::vector<Diagnostic> all = diagnostics.all();
    for (Diagnostic& diagnostic : all) {
        const std::string_view offered = Speller::offered_in(diagnostic.hint);
        if (offered.empty() || diagnostic.fix) {
            continue;
        }
        // A wrong choice or colour may have come through a variable, whose name is not what is misspelled.
        static const Pattern word(R"~(^(?:("[^"\\]*")|(\.)?<name>)$)~");
        static const Pattern plain_name("^<name>$");
        const auto match = word.find(sources[diagnostic.span.file].text(diagnostic.span));
        if (match && !(*match)[1].empty()) {
            diagnostic.fix = {diagnostic.span, fmt::format("\"{}\"", offered)};
        } else if (match && diagnostic.code != Code::out_of_range && plain_name.find(offered)) {
            diagnostic.fix = {diagnostic.span, fmt::format("{}{}", (*match)[2], offered)};
        }
    }
    diagnostics.revise(std::move(all));
}

}  // namespace vidlang
