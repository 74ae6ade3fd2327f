#include "ast/driver/pending_file.h"

#include <climits>

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>

#include "backends/core/base/fault.h"
#include "backends/core/schedule/fingerprint.h"

namespace vidlang {
namespace {

namespace fs = std::filesystem;

constexpr int most_links = 40;

[[noreturn]] void refuse_destination(const fs::path& path, const std::string& cause) {
    throw Fault(FaultKind::cannot_write, fmt::format("cannot write \"{}\": {}", path.string(), cause));
}

fs::path folder_of(const fs::path& path) {
    return path.has_parent_path() ? path.parent_path() : ".";
}

/// Where a chain of symbolic links ends, whether or not a file is there.
fs::path link_target(fs::path path) {
    for (int links = 0; links < most_links; ++links) {
        std::error_code not_a_link;
        const fs::path next = fs::read_symlink(path, not_a_link);
        if (not_a_link) {
            break;
        }
        path = folder_of(path) / next;
    }
    return path;
}

void check_replaceable(const fs::path& path, const struct stat& file) {
    if (!S_ISREG(file.st_mode)) {
        refuse_destination(path, S_ISDIR(file.st_mode) ? "it is a folder" : "it is a device or a pipe");
    }
    if (access(path.c_str(), W_OK) != 0) {
        refuse_destination(path, fmt::format("the file is read-only ({})", error_text()));
    }
}

bool is_open_as(const fs::path& path, const Descriptor& file) {
    struct stat named{};
    struct stat opened{};
    return lstat(path.c_str(), &named) == 0 && fstat(file.get(), &opened) == 0 && named.st_ino == opened.st_ino;
}

void remove_if_abandoned(const fs::path& path) {
    const Descriptor file(open(path.c_str(), O_WRONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC));
    if (file && flock(file.get(), LOCK_EX | LOCK_NB) == 0 && is_open_as(path, file)) {
        unlink(path.c_str());
    }
}

/// The owner and the mode are kept where the user and the file system allow it.
void inherit_access(const Descriptor& file, const struct stat& old) {
    if (fchown(file.get(), old.st_uid, old.st_gid) != 0) {
        std::ignore = fchown(file.get(), static_cast<uid_t>(-1), old.st_gid);
    }
    fchmod(file.get(), old.st_mode & ACCESSPERMS);
}

}  // namespace

void check_destination(const fs::path& path) {
    struct stat file{};
    if (stat(path.c_str(), &file) == 0) {
        check_replaceable(path, file);
    } else if (errno != ENOENT) {
        refuse_destination(path, errno == ENOTDIR ? "a file stands where its path needs a folder" : error_text());
    }
    const fs::path target = link_target(path);
    for (const fs::path& name : target) {
        if (name.native().size() > NAME_MAX) {
            refuse_destination(path, error_text(ENAMETOOLONG));
        }
    }
    fs::path folder = folder_of(target);
    while (access(folder.c_str(), W_OK | X_OK) != 0) {
        if (errno != ENOENT || folder == folder_of(folder)) {
            refuse_destination(path, fmt::format("the folder \"{}\" is read-only ({})", folder.string(), error_text()));
        }
        folder = folder_of(folder);
    }
}

PendingFile::PendingFile(fs::path destination)
    : destination_(std::move(destination)), target_(link_target(destination_)) {
    check_destination(destination_);
    const auto lock = UndoOnSignal::hold();
    try {
        create_folder(folder_of(target_));
        claim_temporary_name();
    } catch (...) {
        discard();
        throw;
    }
}

PendingFile::~PendingFile() {
    const auto lock = UndoOnSignal::hold();
    discard();
}

void PendingFile::create_folder(const fs::path& folder) {
    fs::path reached;
    for (const fs::path& name : folder) {
        reached /= name;
        std::error_code error;
        if (fs::create_directory(reached, error)) {
            created_folders_.insert(created_folders_.begin(), reached);
        } else if (error) {
            refuse_destination(destination_, error.message());
        }
    }
}

void PendingFile::claim_temporary_name() {
    // The name is short whatever the destination's is, and the same each time, so that leftovers never pile up.
    const std::string stem = digest(target_.filename().native()).substr(0, 12);
    for (int attempt = 0; temporary_.empty(); ++attempt) {
        const fs::path name = folder_of(target_) / fmt::format(".vidlang-{}-{}.part", stem, attempt);
        remove_if_abandoned(name);
        file_ = Descriptor(open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, DEFFILEMODE));
        if (!file_ && errno != EEXIST) {
            refuse_destination(destination_, error_text());
        }
        // A file system without locks fails otherwise, and there no run takes this file for abandoned.
        if (file_ && (flock(file_.get(), LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK) && is_open_as(name, file_)) {
            temporary_ = name;
        }
    }
}

void PendingFile::append(std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t count = write(file_.get(), bytes.data(), bytes.size());
        if (count < 0) {
            refuse_destination(destination_, error_text());
        }
        bytes.remove_prefix(static_cast<std::size_t>(count));
    }
}

std::uintmax_t PendingFile::commit() {
    const Descriptor written(open(temporary_.c_str(), O_RDONLY | O_CLOEXEC));
    struct stat file{};
    if (!written || fstat(written.get(), &file) != 0) {
        refuse_destination(destination_, error_text());
    }
    if (struct stat old{}; stat(target_.c_str(), &old) == 0) {
        inherit_access(written, old);
        // Or a power cut could take the old file and the new one.
        if (fdatasync(written.get()) != 0 && errno != EINVAL) {
            refuse_destination(destination_, error_text());
        }
    }
    const auto lock = UndoOnSignal::hold();
    check_not_stopped();
    if (rename(temporary_.c_str(), target_.c_str()) != 0) {
        refuse_destination(destination_, error_text());
    }
    temporary_.clear();
    created_folders_.clear();
    return static_cast<std::uintmax_t>(file.st_size);
}

void PendingFile::discard() {
    if (!temporary_.empty()) {
        unlink(temporary_.c_str());
        temporary_.clear();
    }
    for (const fs::path& folder : std::exchange(created_folders_, {})) {
        rmdir(folder.c_str());
    }
}

}  // namespace vidlang
