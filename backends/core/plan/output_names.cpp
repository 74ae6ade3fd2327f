#include "backends/core/plan/output_names.h"

#include <algorithm>
#include <charconv>

#include <fmt/format.h>

#include "backends/core/base/digest.h"

namespace vidlang {
namespace {

constexpr std::size_t version_digits = 8;

}  // namespace

FrameNames::FrameNames(const std::filesystem::path& path, std::size_t mark, std::int64_t frames)
    : frames_(frames), digits_(std::to_string(std::max<std::int64_t>(frames - 1, 0)).size()) {
    const std::string name = path.filename();
    before_ = name.substr(0, name.size() - mark - frame_placeholder.size());
    after_ = name.substr(name.size() - mark);
}

std::string FrameNames::name_of(std::int64_t frame) const {
    return fmt::format("{}{:0{}}{}", before_, frame, digits_, after_);
}

bool FrameNames::includes(std::string_view name) const {
    const std::string_view number = name.substr(std::min(before_.size(), name.size()), digits_);
    std::int64_t frame = -1;
    std::from_chars(number.data(), number.data() + number.size(), frame);
    return frame >= 0 && frame < frames_ && name == name_of(frame);
}

SegmentNames::SegmentNames(const std::filesystem::path& playlist) {
    const std::string name = playlist.filename();
    start_ = playlist.stem().string().substr(0, 100);
    const auto needs_escape = [](char c) {
        return (c < '0' || c > '9') && (c < 'a' || c > 'z') && (c < 'A' || c > 'Z') && c != '_' && c != '-';
    };
    std::replace_if(start_.begin(), start_.end(), needs_escape, '_');
    // Or two playlists of a folder could share their segments' names.
    start_ += start_ + ".m3u8" == name ? "-" : fmt::format("_{}-", digest(name).substr(0, version_digits));
}

std::string SegmentNames::name_of(std::string_view stream_digest, std::size_t segment) const {
    return fmt::format("{}{}-{:05}.ts", start_, stream_digest.substr(0, version_digits), segment);
}

bool SegmentNames::includes(std::string_view name) const {
    const std::string_view rest = name.substr(std::min(start_.size(), name.size()));
    if (rest.find_first_not_of("0123456789abcdef") != version_digits) {
        return false;
    }
    std::size_t segment = 0;
    std::from_chars(rest.data() + version_digits + 1, rest.data() + rest.size(), segment);
    return name == name_of(rest, segment);
}

}  // namespace vidlang
