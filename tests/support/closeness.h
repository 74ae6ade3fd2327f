#pragma once

#include <algorithm>
#include <cmath>
#include <initializer_list>

#include <fmt/format.h>
#include <gtest/gtest.h>

namespace vidlang::test {

/// Whether two runs of numbers, such as colours or onsets, are equally long and nowhere over `tolerance` apart.
template <class Seen, class Wanted = std::initializer_list<double>>
testing::AssertionResult close_to(const Seen& seen, const Wanted& wanted, double tolerance) {
    const auto within = [&](double a, double b) { return std::abs(a - b) <= tolerance; };
    if (std::equal(seen.begin(), seen.end(), wanted.begin(), wanted.end(), within)) {
        return testing::AssertionSuccess();
    }
    const auto shown = [](const auto& numbers) {
        std::string text;
        for (const double number : numbers) {
            text += fmt::format(" {:.5g}", number);
        }
        return text;
    };
    return testing::AssertionFailure() << "\n    seen" << shown(seen) << "\n  wanted" << shown(wanted) << "\n  within "
                                       << tolerance;
}

}  // namespace vidlang::test
