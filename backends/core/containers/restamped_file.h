#pragma once

#include <cstdint>
#include <fstream>
#include <span>
#include <vector>

#include "backends/core/timeline/source.h"

namespace vidlang {

/// An MPEG transport or program stream, read as if its clock had never jumped. Every stamp and clock reference is
/// moved and no byte changes its place, so any demuxer sees one steady clock, and can seek by it.
class RestampedFile {
public:
    explicit RestampedFile(const Source& source);

    /// Fills `bytes` from that offset, and gives their number, which is less only at the end of the file.
    std::size_t read(std::int64_t offset, std::span<std::uint8_t> bytes);

private:
    std::ifstream file_;
    std::vector<ClockJump> jumps_;
    bool transport_;
    std::vector<std::uint8_t> block_;
};

}  // namespace vidlang
