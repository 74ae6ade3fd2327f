#pragma once

#include <string>
#include <string_view>

namespace vidlang {

/// Finds, among the names offered to it, the one that a mistyped name most likely meant. The earliest wins a tie.
class Speller {
public:
    explicit Speller(std::string_view written);

    void offer(std::string_view candidate);
    /// Empty when nothing is close.
    const std::string& best() const { return best_; }
    /// "did you mean 'x'?", which also says when only the letter case differs; `otherwise` when nothing is close.
    std::string hint(std::string otherwise = {}) const;

    /// The name that such a hint offers; empty for any other hint.
    static std::string_view offered_in(std::string_view hint);

private:
    std::string written_;
    std::string best_;
    std::size_t distance_to_beat_;
};

}  // namespace vidlang
