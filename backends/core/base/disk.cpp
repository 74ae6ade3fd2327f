#include "backends/core/base/disk.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>

#include <fmt/format.h>
#include <sys/stat.h>

#include "backends/core/base/fault.h"

namespace vidlang {
namespace {

namespace fs = std::filesystem;

/// Follows links as far as the path exists. A missing folder may be followed by "..", and that by a link again.
fs::path resolved(const fs::path& path) {
    std::error_code failure;
    const fs::path whole = fs::absolute(path.empty() ? "." : path, failure);
    if (fs::path real = fs::canonical(whole, failure); !failure) {
        return real;
    }
    fs::path so_far;
    for (const fs::path& part : whole) {
        if (part.empty() || part == ".") {
            continue;
        }
        so_far = part == ".." ? so_far.parent_path() : so_far / part;
        if (fs::is_symlink(so_far, failure)) {
            const fs::path real = fs::canonical(so_far, failure);
            so_far = failure ? so_far : real;
        }
    }
    return so_far;
}

[[noreturn]] void refuse_reading(const fs::path& path, const std::error_code& cause) {
    const bool is_missing = cause == std::errc::no_such_file_or_directory;
    throw Fault(is_missing ? FaultKind::missing_file : FaultKind::bad_media,
                fmt::format("cannot read \"{}\": {}", path.string(), cause.message()));
}

}  // namespace

FileFacts LocalDisk::look_up(const fs::path& path) {
    FileFacts facts{.entry = resolved(path.parent_path()) / path.filename(), .target = resolved(path)};
    struct stat status{};
    if (stat(facts.target.c_str(), &status) != 0) {
        // Behind a folder that may not be entered, whoever opens it will get the true cause.
        facts.kind = errno == EACCES ? FileFacts::Kind::file : FileFacts::Kind::missing;
        return facts;
    }
    facts.identity = fmt::format("{}:{}", status.st_dev, status.st_ino);
    facts.kind = FileFacts::Kind::other;
    if (S_ISREG(status.st_mode) || S_ISDIR(status.st_mode)) {
        facts.kind = S_ISDIR(status.st_mode) ? FileFacts::Kind::folder : FileFacts::Kind::file;
    }
    return facts;
}

std::vector<std::string> LocalDisk::list(const fs::path& folder) {
    std::vector<std::string> names;
    std::error_code failure;
    fs::directory_iterator entry(folder.empty() ? "." : folder, failure);
    for (; !failure && entry != fs::directory_iterator(); entry.increment(failure)) {
        names.push_back(entry->path().filename());
    }
    if (failure) {
        refuse_reading(folder, failure);
    }
    return names;
}

std::string LocalDisk::read(const fs::path& path, std::size_t most) {
    const auto close = [](std::FILE* stream) { std::fclose(stream); };
    const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "rb"), close);
    std::string bytes;
    std::array<char, 1U << 16U> buffer{};
    while (file && bytes.size() < most && std::feof(file.get()) == 0 && std::ferror(file.get()) == 0) {
        bytes.append(buffer.data(),
                     std::fread(buffer.data(), 1, std::min(buffer.size(), most - bytes.size()), file.get()));
    }
    if (!file || std::ferror(file.get()) != 0) {
        refuse_reading(path, {errno, std::generic_category()});
    }
    return bytes;
}

}  // namespace vidlang
