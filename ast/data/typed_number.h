#pragma once

#include <optional>
#include <string_view>

#include "backends/core/base/rational.h"

namespace vidlang {

struct NumberStyle {
    /// For frames and timecodes.
    std::optional<Rational> fps;
    /// '.' or ','; or 0, to tell from the number itself.
    char decimal = 0;
    /// Without `decimal`, this makes `1.620` ambiguous too.
    bool among_decimal_commas = false;
};

/// Whether the text is `1,234` or `12.345` with this mark, which may as well part thousands as start decimals.
bool may_group_thousands(std::string_view text, char mark);
/// Whether it is a number whose comma can only start decimals.
bool has_decimal_comma(std::string_view text);

/// A number or a time as people type it: `12,5`, `1 234.5`, `1:30`, `2m 5s`, `50%`. Throws a DataError.
Rational typed_number(std::string_view text, const NumberStyle& style = {});

/// Digits with a sign, a point and an exponent, each optional. Nothing for other text, or beyond the limit on numbers.
std::optional<Rational> plain_number(std::string_view text);

}  // namespace vidlang
