#pragma once

#include <string>

#include "tests/support/sample_host/sample_host.h"

namespace vidlang::test {

/// What `print (expression)` writes when `file` holds `bytes`, after any messages.
inline std::string printed_with(const std::string& file, const std::string& bytes, const std::string& expression) {
    SampleHost host;
    host.files.add(file, bytes);
    const std::string said = messages(host.run("print (" + expression + ')'));
    return said + (host.printed.empty() ? "" : host.printed[0]);
}

}  // namespace vidlang::test
