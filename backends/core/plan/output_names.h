#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

// The names of the files of an export that writes several.

namespace vidlang {

inline constexpr std::string_view frame_placeholder = "{frame}";

/// The files of a sequence, which lie in the folder of its path.
class FrameNames {
public:
    /// `mark` is `Encoding::frame_mark`.
    FrameNames(const std::filesystem::path& path, std::size_t mark, std::int64_t frames);

    std::string name_of(std::int64_t frame) const;
    bool includes(std::string_view name) const;

private:
    std::string before_;
    std::string after_;
    std::int64_t frames_;
    std::size_t digits_;
};

/// The segments of a playlist, which lie beside it. Their names need no escape in a URL.
class SegmentNames {
public:
    explicit SegmentNames(const std::filesystem::path& playlist);

    /// The digest of the whole stream keeps a new version's segments apart from those that a player may be reading.
    std::string name_of(std::string_view stream_digest, std::size_t segment) const;
    /// Whether some version of this playlist could have such a segment.
    bool includes(std::string_view name) const;

private:
    std::string start_;
};

}  // namespace vidlang
