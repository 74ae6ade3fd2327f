#pragma once

#include <map>
#include <string>

#include "ast/check/checker.h"

namespace vidlang {

/// Names that are not in scope where they are used. They are reported last, and once each, because only then is it
/// known whether they are declared elsewhere.
class UnknownNames {
public:
    enum class Use { value, command, assignment };

    /// False for a name that has been noted, or when there are more than can be reported.
    bool wants(const ast::Name& name) const;
    /// `suggestion` is a hint at a likely spelling, or empty.
    void note(const ast::Name& name, Use use, std::string suggestion);
    /// An import has failed, and might have brought any name.
    void excuse_from_now_on() { is_excused_ = true; }

    void report(const Analysis& analysis, Diagnostics& diagnostics) const;

private:
    struct Sighting {
        Span span;
        Use use;
        std::string suggestion;
    };

    static Diagnostic undefined(const std::string& name, const Sighting& sighting);

    std::map<std::string, Sighting> sightings_;
    bool is_excused_ = false;
};

}  // namespace vidlang
