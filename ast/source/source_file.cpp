#include "ast/source/source_file.h"

#include <algorithm>

#include "backends/core/base/utf8.h"

namespace vidlang {

SourceFile::SourceFile(FileId id, std::string name, std::string text)
    : id_(id), name_(std::move(name)), text_(std::move(text)), line_starts_{0} {
    for (auto at = text_.find('\n'); at != std::string::npos; at = text_.find('\n', at + 1)) {
        line_starts_.push_back(static_cast<std::uint32_t>(at + 1));
    }
}

std::uint32_t SourceFile::line_at(std::uint32_t offset) const {
    const auto after = std::upper_bound(line_starts_.begin(), line_starts_.end(), offset);
    return static_cast<std::uint32_t>(after - line_starts_.begin());
}

Position SourceFile::position(std::uint32_t offset) const {
    const std::uint32_t number = line_at(offset);
    return {number, static_cast<std::uint32_t>(count_characters(text({id_, line(number).begin, offset})) + 1)};
}

Span SourceFile::line(std::uint32_t number) const {
    const auto end = number < line_count() ? line_starts_[number] - 1 : static_cast<std::uint32_t>(text_.size());
    return {id_, line_starts_.at(number - 1), end};
}

const SourceFile& SourceSet::add(std::string name, std::string text) {
    return files_.emplace_back(static_cast<FileId>(files_.size()), std::move(name), std::move(text));
}

}  // namespace vidlang
