#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace vidlang {

/// The bytes of an MP4 box.
std::string box(std::string_view type, const std::string& content);
/// The same for one that starts with a version and flags, which are 0.
std::string full_box(std::string_view type, const std::string& content);

/// A box of an MP4's header in memory. Only those on the way to a track's tables are split into children.
struct BoxTree {
    std::string type;
    std::vector<BoxTree> children;
    std::string content;  ///< What follows the children.

    /// Throws an `engine_failure` Fault if the sizes do not add up.
    static BoxTree parse(std::string_view own_type, std::string_view bytes);

    /// The first child of that type. Throws the same Fault if there is none.
    BoxTree& operator[](std::string_view child_type);
    void remove(std::string_view child_type);
    std::string bytes() const;
};

}  // namespace vidlang
