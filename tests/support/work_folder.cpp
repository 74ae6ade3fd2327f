#include "tests/support/work_folder.h"

#include <fmt/format.h>

#include "tests/support/absent_parts.h"

namespace vidlang::test {

Path program_path() {
    return VIDLANG_BUILD_DIR "/vidlang";
}

Path repository_path(const Path& relative) {
    return VIDLANG_SOURCE_DIR / relative;
}

std::vector<std::string> built_backends() {
    return words(VIDLANG_HAS_GSTREAMER ? "ffmpeg gst" : "ffmpeg");
}

Launch WorkFolder::prepared(Launch launch) const {
    if (launch.folder.empty()) {
        launch.folder = path();
    }
    launch.environment.emplace("XDG_CACHE_HOME", cache_home().string());
    launch.environment.emplace("VIDLANG_BACKEND", backend_.empty() ? std::nullopt : std::optional(backend_));
    // GStreamer would otherwise scan all its plugins again for each empty cache folder.
    launch.environment.emplace("GST_REGISTRY", VIDLANG_BUILD_DIR "/fixtures/gstreamer-registry.bin");
    return launch;
}

std::unique_ptr<Process> WorkFolder::start(const Arguments& arguments, Launch launch) const {
    return std::make_unique<Process>(Arguments{program_path()} + arguments, prepared(std::move(launch)));
}

Outcome WorkFolder::vidlang(const Arguments& arguments, Launch launch) const {
    Outcome outcome = start(arguments, std::move(launch))->wait();
    skip_if_refused_for_absent(outcome.err);
    return outcome;
}

Outcome WorkFolder::attempt(std::string_view script, const Arguments& flags, Launch launch) const {
    write("script.vl", script);
    return vidlang(Arguments{"run", "script.vl"} + flags, std::move(launch));
}

Outcome WorkFolder::render(std::string_view script, const Arguments& flags, Launch launch) const {
    Outcome outcome = attempt(script, flags, std::move(launch));
    if (outcome.status != 0) {
        throw std::runtime_error(fmt::format("vidlang ended with status {}:\n{}", outcome.status, outcome.err));
    }
    return outcome;
}

}  // namespace vidlang::test
