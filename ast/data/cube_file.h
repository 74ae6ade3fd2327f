#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "ast/data/data_error.h"
#include "backends/core/effects/lut.h"

namespace vidlang {

class CubeError : public DataError {
public:
    CubeError(std::size_t line, const std::string& message, std::string hint = {})
        : DataError(Code::bad_data, message, std::move(hint)), line_(line) {}

    /// From 1.
    std::size_t line() const { return line_; }

private:
    std::size_t line_;
};

/// The table in a `.cube` file, as Adobe specifies it or as DaVinci Resolve writes it. Throws a CubeError.
Lut read_cube(std::string_view text);

}  // namespace vidlang
