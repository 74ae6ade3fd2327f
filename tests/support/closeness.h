#pragma once

#include <algorithm>
#include <cmath>
#include <initializer_list>
#include <vector>

#include <fmt/format.h>
#include <gtest/gtest.h>

namespace vidlang::test {

/// Whether two runs of numbers, such as colours or onsets, are equally long and nowhere over `tolerance` apart.
template <class Seen, class Wanted = std::initializer_list<double>>
testing::AssertionResult close_to(const Seen& seen, const Wanted& wanted, double tolerance) {
    const auto within = [&](double a, double b) { return std::abs(a - b) <= tolerance; };
    const auto [first_seen, first_wanted] =
        std::mismatch(seen.begin(), seen.end(), wanted.begin(), wanted.end(), within);
    if (first_seen == seen.end() && first_wanted == wanted.end()) {
        return testing::AssertionSuccess();
    }
    // Long runs are shown from just before their first difference.
    const auto skipped = std::max<std::ptrdiff_t>(first_seen - seen.begin() - 6, 0);
    const auto shown = [&](const auto& numbers) {
        const auto from = numbers.begin() + skipped;
        const auto to = from + std::min<std::ptrdiff_t>(numbers.end() - from, 12);
        return fmt::format("{:.5g} ({} in all)", fmt::join(std::vector<double>(from, to), " "), numbers.size());
    };
    return testing::AssertionFailure() << fmt::format("from item {}\n    seen {}\n  wanted {}\n  within {}", skipped,
                                                      shown(seen), shown(wanted), tolerance);
}

}  // namespace vidlang::test
