#pragma once

#include <cstddef>

namespace vidlang {

// The limits of the language. docs/limits.md states them; backends/core/base/limits.h has those of media.

constexpr std::size_t max_script_bytes = std::size_t{8} << 20;
/// Of brackets, blocks, signs, imports, and lists within lists.
constexpr std::size_t max_nesting = 200;
/// In one top-level statement, whose parse tree is held whole.
constexpr std::size_t max_statement_tokens = 500'000;
constexpr std::size_t max_steps = 10'000'000;
constexpr std::size_t max_call_depth = 1'000;
/// The items of lists inside the list count too.
constexpr std::size_t max_list_items = 1'000'000;
constexpr std::size_t max_string_bytes = 1'000'000;
constexpr std::size_t max_exports = 100'000;
/// Of errors, and again of warnings, in one run.
constexpr std::size_t max_diagnostics = 100;

}  // namespace vidlang
