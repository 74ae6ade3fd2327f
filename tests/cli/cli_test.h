#pragma once

#include <gtest/gtest.h>

#include "tests/support/fixtures.h"
#include "tests/support/playback.h"
#include "tests/support/work_folder.h"

namespace vidlang::test {

inline const std::string beep = "tone 440 0.1 |> export \"o.wav\"";

inline testing::AssertionResult says(const std::string& text, std::string_view wanted) {
    return (text.find(wanted) != std::string::npos ? testing::AssertionSuccess() : testing::AssertionFailure())
           << "looking for \"" << wanted << "\" in:\n"
           << text;
}

/// Whether a run ended with this status, and with these words among its messages.
inline testing::AssertionResult ends(const Outcome& outcome, int status, std::string_view message = {}) {
    return outcome.status == status ? says(outcome.err, message)
                                    : testing::AssertionFailure() << "status " << outcome.status << ":\n"
                                                                  << outcome.err;
}

class CommandLine : public testing::Test {
protected:
    /// Runs a bash command in which "$0" is the program.
    Outcome shell(const std::string& command, const Launch& launch = {}) const {
        return run({"bash", "-c", command, program_path()}, work.prepared(launch));
    }

    WorkFolder work;
};

}  // namespace vidlang::test
