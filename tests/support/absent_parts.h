#pragma once

#include <string_view>

/// An installation other than Debian's may lack some GStreamer elements or codec libraries. Those that a test may be
/// skipped for are named in `VIDLANG_TESTS_ABSENT`, between spaces. The lack of any other fails the test.
namespace vidlang::test {

/// Ends the running test as skipped, if `part` is named there. What has failed before still fails it.
void skip_if_absent(std::string_view part);
/// The same, for each part that these error messages call missing.
void skip_if_refused_for_absent(std::string_view errors);

}  // namespace vidlang::test
