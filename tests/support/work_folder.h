#pragma once

#include <memory>

#include "tests/support/process.h"

namespace vidlang::test {

/// The built `vidlang`.
Path program_path();
/// A file or folder of the repository.
Path repository_path(const Path& relative);
/// What `--backend` takes in this build: "ffmpeg", and "gst" unless it was left out.
std::vector<std::string> built_backends();

/// An empty working directory in which `vidlang` runs, with a cache of its own.
class WorkFolder : public TempFolder {
public:
    /// The back end is chosen through `VIDLANG_BACKEND`; empty leaves the default.
    explicit WorkFolder(std::string backend = {}) : backend_(std::move(backend)) {}

    const std::string& backend() const { return backend_; }
    /// What `XDG_CACHE_HOME` is set to. It lies outside the working directory.
    const Path& cache_home() const { return cache_home_.path(); }

    /// `launch` with this work folder's folder and environment, wherever it names none.
    Launch prepared(Launch launch = {}) const;
    std::unique_ptr<Process> start(const Arguments& arguments, Launch launch = {}) const;
    Outcome vidlang(const Arguments& arguments, Launch launch = {}) const;

    /// Saves `script` as script.vl and runs it.
    Outcome attempt(std::string_view script, const Arguments& flags = {}, Launch launch = {}) const;
    /// As `attempt`, for a script that must succeed.
    Outcome render(std::string_view script, const Arguments& flags = {}, Launch launch = {}) const;

private:
    std::string backend_;
    TempFolder cache_home_;
};

}  // namespace vidlang::test
