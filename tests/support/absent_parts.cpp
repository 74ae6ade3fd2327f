#include "tests/support/absent_parts.h"

#include <algorithm>
#include <cstdlib>
#include <string>

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "tests/support/process.h"

namespace vidlang::test {
namespace {

Arguments absent_parts() {
    const char* names = std::getenv("VIDLANG_TESTS_ABSENT");
    return words(names != nullptr ? names : "");
}

[[noreturn]] void skip_for(std::string_view part) {
    const std::string reason = fmt::format("this installation lacks {}", part);
    [&] { GTEST_SKIP() << reason; }();
    // GoogleTest takes this exception for a result that it has already recorded.
    throw testing::AssertionException({testing::TestPartResult::kSkip, __FILE__, __LINE__, reason.c_str()});
}

}  // namespace

void skip_if_absent(std::string_view part) {
    if (const Arguments absent = absent_parts(); std::find(absent.begin(), absent.end(), part) != absent.end()) {
        skip_for(part);
    }
}

void skip_if_refused_for_absent(std::string_view errors) {
    for (const std::string& part : absent_parts()) {
        if (errors.find(fmt::format("GStreamer's `{}`, from the Debian package", part)) != std::string_view::npos ||
            errors.find(fmt::format("GStreamer has no encoder \"{}\"", part)) != std::string_view::npos) {
            skip_for(part);
        }
    }
}

}  // namespace vidlang::test
