#pragma once

#include <deque>
#include <map>

#include "ast/syntax/parser.h"
#include "backends/core/base/disk.h"

namespace vidlang {

/// A script with everything that it imports. Pointers into it stay valid when it is moved.
struct Program {
    /// By `FileId`; the script itself is first.
    std::deque<ParsedScript> files;
    /// Where each of them is.
    std::vector<std::filesystem::path> paths;
    /// The absolute path of every import, found or not.
    std::vector<std::filesystem::path> sought;
    /// The file of each import that could be read. They form no cycle.
    std::map<const ast::ImportStatement*, FileId> imports;
};

/// Reads and parses what the first file of `program` imports, and so on. A file is read once, however it is reached.
void load_imports(Program& program, Disk& disk, SourceSet& sources, Diagnostics& diagnostics);

}  // namespace vidlang
