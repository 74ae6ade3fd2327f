#pragma once

#include <compare>
#include <cstdint>

namespace vidlang {

/// An index into a `SourceSet`. The script that was asked for is file 0.
using FileId = std::uint32_t;

/// A half-open range of bytes in one file's decoded text.
struct Span {
    FileId file = 0;
    std::uint32_t begin = 0;
    std::uint32_t end = 0;

    /// From this span's start to the end of `last`.
    Span through(Span last) const { return {file, begin, last.end}; }
    bool contains(Span inner) const { return file == inner.file && begin <= inner.begin && inner.end <= end; }
    friend auto operator<=>(const Span&, const Span&) = default;
};

/// Both count from 1, the column in characters.
struct Position {
    std::uint32_t line = 1;
    std::uint32_t column = 1;

    friend bool operator==(const Position&, const Position&) = default;
};

}  // namespace vidlang
