#include "cli/posix/child_process.h"

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <sstream>

#include <fmt/format.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include "backends/core/base/descriptor.h"
#include "backends/core/base/fault.h"

namespace vidlang {
namespace {

/// Stands in for a pipe, and unlike one never fills up while its reader is busy.
class MemoryFile {
public:
    explicit MemoryFile(std::string_view content = {}) : file_(memfd_create("vidlang", MFD_CLOEXEC)) {
        if (!file_ || pwrite(file_.get(), content.data(), content.size(), 0) != std::ssize(content)) {
            throw std::system_error(errno, std::generic_category(), "cannot start a program");
        }
    }

    int descriptor() const { return file_.get(); }

    std::string content() const {
        std::string text(static_cast<std::size_t>(lseek(file_.get(), 0, SEEK_END)), '\0');
        text.resize(static_cast<std::size_t>(std::max<ssize_t>(pread(file_.get(), text.data(), text.size(), 0), 0)));
        return text;
    }

private:
    Descriptor file_;
};

struct SpawnSettings {
    SpawnSettings() {
        posix_spawn_file_actions_init(&files);
        posix_spawnattr_init(&attributes);
    }
    ~SpawnSettings() {
        posix_spawn_file_actions_destroy(&files);
        posix_spawnattr_destroy(&attributes);
    }
    SpawnSettings(const SpawnSettings&) = delete;
    SpawnSettings& operator=(const SpawnSettings&) = delete;

    posix_spawn_file_actions_t files{};
    posix_spawnattr_t attributes{};
};

/// It ends with a null pointer.
std::vector<char*> environment_without(const std::vector<std::string_view>& hidden) {
    std::vector<char*> kept;
    for (char** entry = environ; *entry != nullptr; ++entry) {
        const std::string_view variable = *entry;
        if (std::none_of(hidden.begin(), hidden.end(),
                         [&](std::string_view start) { return variable.starts_with(start); })) {
            kept.push_back(*entry);
        }
    }
    kept.push_back(nullptr);
    return kept;
}

int wait_for_child(pid_t child) {
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
    }
    return WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
}

}  // namespace

bool has_program(const std::string& name) {
    const char* path = std::getenv("PATH");
    std::istringstream folders(path != nullptr ? path : "/bin:/usr/bin");
    for (std::string folder; std::getline(folders, folder, ':');) {
        if (access((std::filesystem::path(folder) / name).c_str(), X_OK) == 0) {
            return true;
        }
    }
    return false;
}

ChildResult run_child(std::vector<std::string> words, std::string_view input,
                      const std::vector<std::string_view>& hidden) {
    const MemoryFile source(input);
    const MemoryFile output;
    const MemoryFile errors;
    SpawnSettings settings;
    posix_spawn_file_actions_adddup2(&settings.files, source.descriptor(), STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&settings.files, output.descriptor(), STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&settings.files, errors.descriptor(), STDERR_FILENO);
    posix_spawnattr_setflags(&settings.attributes, POSIX_SPAWN_SETPGROUP);

    std::vector<char*> argv(words.size() + 1, nullptr);
    std::transform(words.begin(), words.end(), argv.begin(), [](std::string& word) { return word.data(); });
    std::vector<char*> environment = environment_without(hidden);
    pid_t child = 0;
    const int error =
        posix_spawnp(&child, argv[0], &settings.files, &settings.attributes, argv.data(), environment.data());
    if (error != 0) {
        throw Fault(FaultKind::unsupported, fmt::format("cannot run {}: {}", words[0], error_text(error)));
    }
    return {wait_for_child(child), output.content(), errors.content()};
}

}  // namespace vidlang
