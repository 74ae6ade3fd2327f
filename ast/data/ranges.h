#pragma once

#include <string>
#include <vector>

#include "ast/values/value.h"
#include "backends/services/subtitles/words.h"

// Ranges of time, between the values of a script and the numbers that edits take.

namespace vidlang {

struct TimeSpan {
    Seconds from;
    Seconds to;
    friend bool operator==(TimeSpan, TimeSpan) = default;
};

/// The ranges in a list of records and pairs, or the one that such a value is. Throws a DataError.
std::vector<TimeSpan> ranges_in(const Value& value);

/// The same for records that also have `text`.
std::vector<TextRange> text_ranges_in(const Value& value);

/// What the ranges cover between 0 and `length`: in order, apart, and none empty.
std::vector<TimeSpan> covered(std::vector<TimeSpan> ranges, Seconds length);
/// The rest of that time. `ranges` are as `covered` gives them.
std::vector<TimeSpan> uncovered(const std::vector<TimeSpan>& ranges, Seconds length);

/// Records with `start` and `end`.
Value range_records(const std::vector<TimeSpan>& ranges);
/// With a third field of that name too, in order of their starts. `file` is where they were read, or empty.
Value range_records(std::vector<TextRange> ranges, const std::string& text_field, const std::string& file = {});
/// The type of what those two give.
Type ranges_type(const std::string& text_field = {});

}  // namespace vidlang
