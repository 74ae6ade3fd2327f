#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "ast/source/span.h"

namespace vidlang {

/// One script's decoded text: valid UTF-8 whose lines end in "\n".
class SourceFile {
public:
    SourceFile(FileId id, std::string name, std::string text);

    FileId id() const { return id_; }
    /// The path as messages show it.
    const std::string& name() const { return name_; }
    const std::string& text() const { return text_; }
    std::string_view text(Span span) const { return std::string_view(text_).substr(span.begin, span.end - span.begin); }

    Position position(std::uint32_t offset) const;
    /// The line alone, which takes no longer on a very long one.
    std::uint32_t line_at(std::uint32_t offset) const;
    std::uint32_t line_count() const { return static_cast<std::uint32_t>(line_starts_.size()); }
    /// Line `number`, counted from 1, without its line break.
    Span line(std::uint32_t number) const;

private:
    FileId id_;
    std::string name_;
    std::string text_;
    std::vector<std::uint32_t> line_starts_;
};

/// A script and its imports. References to its files stay valid as it grows or moves.
class SourceSet {
public:
    const SourceFile& add(std::string name, std::string text);
    const SourceFile& operator[](FileId id) const { return files_.at(id); }
    std::size_t size() const { return files_.size(); }

private:
    std::deque<SourceFile> files_;
};

}  // namespace vidlang
