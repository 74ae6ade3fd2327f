#pragma once

#include <optional>
#include <string_view>

#include "ast/source/diagnostics.h"
#include "ast/values/value.h"

// The rules for reading a field, as `.name` and the command `field` share them.

namespace vidlang {

/// The error if a value of this type can have no such field.
std::optional<Diagnostic> check_field(const Type& owner, std::string_view name, Span span);

/// The error for a record that lacks the field. It says where the record is from, and what fields there are.
Diagnostic missing_field(const RecordValue& record, std::string_view name, Span span);

}  // namespace vidlang
