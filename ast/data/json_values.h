#pragma once

#include <string>
#include <string_view>

#include "ast/values/value.h"

namespace vidlang {

struct JsonValues {
    Value value;
    /// Of the values in it, for the limit on evaluation steps.
    std::size_t count = 0;
};

/// Objects become records, without their nulls. A null in a list keeps its place, as nothing. Several values, one on
/// each line, become a list. Throws a DataError.
JsonValues read_json(std::string text, const std::string& file, bool is_json_lines = false);

}  // namespace vidlang
