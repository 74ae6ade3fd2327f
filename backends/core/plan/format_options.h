#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "backends/core/plan/encoding.h"

namespace vidlang {

/// Throws a `bad_export` Fault if `{frame}`, `tracks:` or `size:` does not go with the format or the other options.
void check_format_options(const Encoding& encoding, const ExportOptions& options);

/// Throws that Fault if the codec whose bit rate `size:` would set has none.
void check_size_can_be_steered(const Encoding& encoding);

/// The bytes of "25MB", "1.5 GB" or "700MiB".
std::optional<std::int64_t> size_in_bytes(std::string_view text);
/// "25MB", rounded up.
std::string size_text(std::int64_t bytes);

}  // namespace vidlang
