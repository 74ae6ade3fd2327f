#include "ast/check/unknown_names.h"

#include <fmt/format.h>

#include "ast/source/script_limits.h"

namespace vidlang {
namespace {

Diagnostic out_of_scope(const std::string& name, Span use, Span declared, const Declaration& declaration) {
    const Note note{declared, fmt::format("'{}' is declared here", name)};
    if (declaration.scope.contains(use)) {
        return {Code::out_of_scope,
                use,
                fmt::format("'{}' is used before it is declared", name),
                "move the declaration above its first use",
                {note}};
    }
    return {Code::out_of_scope,
            use,
            fmt::format("'{}' is not in scope here", name),
            "a name lives only in the block, function or file that declares it; declare it further out",
            {note}};
}

}  // namespace

bool UnknownNames::wants(const ast::Name& name) const {
    return !is_excused_ && sightings_.size() < max_diagnostics && !sightings_.contains(name.text);
}

void UnknownNames::note(const ast::Name& name, Use use, std::string suggestion) {
    sightings_.emplace(name.text, Sighting{name.span, use, std::move(suggestion)});
}

Diagnostic UnknownNames::undefined(const std::string& name, const Sighting& sighting) {
    Diagnostic diagnostic{Code::undefined_name, sighting.span, fmt::format("'{}' is not defined", name),
                          fmt::format("declare it with {} := …, or put text in double quotes", name)};
    if (name == "_") {
        diagnostic.message = "'_' discards a value, and cannot be read";
        diagnostic.hint = "give the value a name";
    } else if (sighting.use == Use::command) {
        diagnostic.message = fmt::format("there is no command '{}'", name);
        diagnostic.hint = "`vidlang help` lists the commands";
    } else if (sighting.use == Use::assignment) {
        diagnostic.hint = fmt::format("= changes a variable; declare one with {} := …", name);
    }
    diagnostic.hint = sighting.suggestion.empty() ? diagnostic.hint : sighting.suggestion;
    return diagnostic;
}

void UnknownNames::report(const Analysis& analysis, Diagnostics& diagnostics) const {
    // The last declaration above the use, or else the first below it.
    std::map<std::string_view, Span> nearest;
    for (const auto& [span, declaration] : analysis.declarations) {
        const auto sighting = sightings_.find(declaration.name);
        if (sighting != sightings_.end() && (span < sighting->second.span || !nearest.contains(declaration.name))) {
            nearest[declaration.name] = span;
        }
    }
    for (const auto& [name, sighting] : sightings_) {
        const auto declared = nearest.find(name);
        diagnostics.report(declared == nearest.end() ? undefined(name, sighting)
                                                     : out_of_scope(name, sighting.span, declared->second,
                                                                    analysis.declarations.at(declared->second)));
    }
}

}  // namespace vidlang
