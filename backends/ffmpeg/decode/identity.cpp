#include "backends/ffmpeg/decode/identity.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <set>
#include <system_error>

#include <fmt/format.h>
#include <link.h>
#include <sys/stat.h>

#include "backends/core/base/digest.h"
#include "backends/core/base/fault.h"
#include "backends/core/cache/entry.h"
#include "backends/ffmpeg/libav/libav.h"

namespace vidlang::ffmpeg {
namespace {

// An identity holds no inode or device number, because each machine that mounts a folder may have its own.

/// Reading this much takes a few milliseconds.
constexpr std::int64_t largest_hashed_file = 16 << 20;
constexpr std::int64_t hashed_block = 1 << 16;

/// In microseconds, because SMB keeps no nanoseconds.
std::string file_time_text(timespec time) {
    return fmt::format("{}.{:06}", time.tv_sec, time.tv_nsec / 1000);
}

std::string block_digest(std::FILE* file, std::int64_t offset) {
    std::string block(hashed_block, '\0');
    const bool found = std::fseek(file, offset, SEEK_SET) == 0;
    block.resize(found ? std::fread(block.data(), 1, block.size(), file) : 0);
    return digest(block);
}

std::string content_digest(std::FILE* file, std::int64_t size) {
    std::string blocks;
    for (std::int64_t offset = 0; offset < size; offset += hashed_block) {
        blocks += block_digest(file, offset);
    }
    return digest(blocks);
}

/// The part of an identity that writing changes, and that a new link or mode does not. The two ends of a file tell
/// apart versions that were written within one tick of a coarse clock.
std::string written_state(std::FILE* file, const struct stat& status) {
    return fmt::format("{}-{}-{}-{}/", status.st_size, file_time_text(status.st_mtim), block_digest(file, 0),
                       block_digest(file, std::max<std::int64_t>(status.st_size - hashed_block, 0)));
}

bool shapes_output(std::string_view library) {
    constexpr std::array parts{"/ffmpeg.so", "/libav",   "/libsw",   "/libx26",    "/libvpx",    "/libaom",
                               "/libdav1d",  "/libzimg", "/libopus", "/libvorbis", "/libmp3lame"};
    // The program itself has no name here. It holds the kernels of the effects.
    return library.empty() || std::any_of(parts.begin(), parts.end(), [&](const char* part) {
               return library.find(part) != std::string_view::npos;
           });
}

/// An object's note segments hold the linker's build id, which is a hash of its content.
int collect_notes(dl_phdr_info* object, std::size_t /*size*/, void* notes) {
    if (shapes_output(object->dlpi_name)) {
        for (const ElfW(Phdr) & header : std::span(object->dlpi_phdr, object->dlpi_phnum)) {
            if (header.p_type == PT_NOTE) {
                static_cast<std::set<std::string>*>(notes)->insert(
                    digest({reinterpret_cast<const char*>(object->dlpi_addr + header.p_vaddr), header.p_memsz}));
            }
        }
    }
    return 0;
}

}  // namespace

std::string file_identity(const std::filesystem::path& path, const std::string& shown) {
    const auto refuse = [&](const std::string& cause) {
        throw Fault(FaultKind::bad_media, fmt::format("\"{}\" {}", shown, cause));
    };
    const auto unreadable = [] { return "cannot be read: " + std::generic_category().message(errno); };
    struct stat status{};
    if (stat(path.c_str(), &status) != 0) {
        if (errno == ENOENT || errno == ENOTDIR) {
            throw Fault(FaultKind::missing_file, fmt::format("there is no file \"{}\"", shown));
        }
        refuse(unreadable());
    }
    if (!S_ISREG(status.st_mode)) {
        refuse(S_ISDIR(status.st_mode) ? "is a folder" : "is a pipe or a device, not a file");
    }
    if (status.st_size == 0) {
        refuse("is empty");
    }
    const File file(std::fopen(path.c_str(), "rbe"));
    if (!file) {
        refuse(unreadable());
    }
    // Either catches an edit whose modification time was put back.
    return written_state(file.get(), status) + (status.st_size <= largest_hashed_file
                                                    ? content_digest(file.get(), status.st_size)
                                                    : file_time_text(status.st_ctim));
}

void check_unchanged(const Source& source) {
    struct stat status{};
    const bool is_file = stat(source.path.c_str(), &status) == 0 && S_ISREG(status.st_mode);
    const File file(is_file ? std::fopen(source.path.c_str(), "rbe") : nullptr);
    if (!file || !source.identity.starts_with(written_state(file.get(), status))) {
        throw Fault(FaultKind::bad_media, fmt::format("\"{}\" was changed or removed during the run", source.shown),
                    "run the script again once the file is complete");
    }
}

const std::string& code_identity() {
    static const std::string identity = [] {
        std::set<std::string> notes;
        dl_iterate_phdr(collect_notes, &notes);
        return digest(fmt::format("{} {}", av_version_info(), fmt::join(notes, " ")));
    }();
    return identity;
}

}  // namespace vidlang::ffmpeg
