#pragma once

#include <map>

#include "ast/eval/run_script.h"
#include "tests/support/fakes/fake_services.h"

namespace vidlang::test {

/// A disk in memory, without links. It starts with the sample files that the docs and the script tests name.
class SampleDisk : public Disk {
public:
    SampleDisk();

    void add(const std::filesystem::path& path, std::string bytes = {});

    FileFacts look_up(const std::filesystem::path& path) override;
    std::vector<std::string> list(const std::filesystem::path& folder) override;
    std::string read(const std::filesystem::path& path, std::size_t most) override;

private:
    std::map<std::string, std::string> files_;
};

/// Runs scripts on the sample disk and the fake media services, and keeps what they print.
class SampleHost : public Host {
public:
    MediaServices* services() override { return has_media ? &fake_services : nullptr; }
    Disk& disk() override { return files; }
    void print(const std::string& line) override { printed.push_back(line); }

    /// Runs `script` under the name "s.vl".
    ScriptOutcome run(std::string script);

    bool has_media = true;
    SampleDisk files;
    FakeServices fake_services;
    std::vector<std::string> printed;
};

/// The diagnostics as users see them.
std::string messages(const ScriptOutcome& outcome);
/// "2 undefined-name" for each diagnostic: its line and its code.
std::vector<std::string> lines_and_codes(const ScriptOutcome& outcome);

}  // namespace vidlang::test
