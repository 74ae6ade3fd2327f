#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "ast/source/source_file.h"

namespace vidlang {

/// What every dump is made into, and every format is written from. All its strings are plain text.
struct LabelledTree {
    /// How a picture draws it.
    enum class Shape {
        rule,    ///< Its bare name, as a grammar's rule.
        token,   ///< A box on the bottom row, where the script can be read from left to right.
        box,     ///< A box.
        listing  ///< A box of code, which may have many lines.
    };
    /// A field of its JSON object.
    struct Fact {
        const char* name;
        std::variant<bool, std::int64_t, double, std::string> value;
    };

    std::string kind;
    std::string text;
    std::string type;
    Shape shape = Shape::box;
    std::optional<Span> span;
    std::vector<Fact> facts;
    std::vector<LabelledTree> children;
    /// The kinds of the nodes above it that `compacted` took away, outermost first.
    std::vector<std::string> folded;
};

/// Folds each node that has one child and nothing else to say into that child.
LabelledTree compacted(LabelledTree tree);

/// The direction in which a picture grows from its root.
enum class Growth { down, right };

// Each ends in a newline.
std::string tree_text(const LabelledTree& tree);
std::string tree_json(const LabelledTree& tree, std::string_view stage, const SourceSet& sources);
std::string tree_dot(const LabelledTree& tree, Growth growth);
std::string tree_mermaid(const LabelledTree& tree, Growth growth);

}  // namespace vidlang
