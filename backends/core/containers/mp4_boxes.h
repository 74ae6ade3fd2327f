#pragma once

#include <cstdint>
#include <istream>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace vidlang {

/// The place of a box's content in an MP4 or QuickTime file. The default stands for the whole file.
struct Mp4Box {
    std::int64_t begin = 0;
    std::int64_t end = std::numeric_limits<std::int64_t>::max();
};

/// The boxes of one type directly inside `parent`, up to `most`. The search ends quietly at damage.
std::vector<Mp4Box> find_boxes(std::istream& file, Mp4Box parent, std::string_view type, std::size_t most);
/// Follows the first box of each type in `path`.
std::optional<Mp4Box> find_box(std::istream& file, Mp4Box parent, std::initializer_list<std::string_view> path);

/// A big-endian number in a file.
struct FileField {
    std::int64_t offset = 0;
    int bytes = 4;

    /// 0 beyond the end of the file.
    std::uint64_t read(std::istream& file) const;
    std::string encoded(std::uint64_t value) const;
};

/// The size of times in a box, which its version decides.
int time_bytes(std::istream& file, Mp4Box box);
/// These two take an `mvhd` or `mdhd` box.
FileField timescale_field(std::istream& file, Mp4Box header);
FileField duration_field(std::istream& file, Mp4Box header);

}  // namespace vidlang
