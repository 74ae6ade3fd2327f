#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "ast/source/diagnostics.h"
#include "backends/core/base/rational.h"

namespace vidlang {

/// The value of a number as scripts write it: `1.5`, `500ms`, `1:30`, `50%`, `-6dB`. A fault is reported at `span`.
std::optional<Rational> read_number(std::string_view text, Span span, Diagnostics& diagnostics);

/// The value of a string token, which lies at `span` and includes its quotes.
std::optional<std::string> read_string(std::string_view text, Span span, Diagnostics& diagnostics);

}  // namespace vidlang
