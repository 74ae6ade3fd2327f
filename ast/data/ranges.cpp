#include "ast/data/ranges.h"

#include <algorithm>
#include <memory>
#include <optional>

#include <fmt/format.h>

#include "ast/data/data_error.h"
#include "ast/data/typed_number.h"
#include "ast/signatures/fields.h"
#include "ast/values/record.h"

namespace vidlang {
namespace {

constexpr const char* range_forms = "a range is a record (start: 1, end: 2) or a pair [1, 2]";

std::string range_name(const Value& range, std::optional<std::size_t> index) {
    const auto* record = range.if_is<RecordValue>();
    if (record != nullptr && record->store().is_from_file()) {
        return record->place();
    }
    return index ? fmt::format("range {} of the list", *index) : "the range";
}

/// A table's cells are Strings, and are read as `number` reads them.
Seconds time_in(const Value& range, const char* name, std::optional<std::size_t> index) {
    const auto& record = range.as<RecordValue>();
    const std::optional<Value> time = record.get(name);
    if (!time) {
        throw DataError(Code::unknown_field, missing_field(record, name, {}).message, range_forms);
    }
    if (const auto* number = time->if_is<Rational>()) {
        return *number;
    }
    const std::string subject = fmt::format("the field \"{}\" of {}", name, range_name(range, index));
    const auto* text = time->if_is<StringValue>();
    if (text == nullptr) {
        throw DataError(Code::type_mismatch, fmt::format("{} is {}, not a time", subject, a_type(type_of(*time))));
    }
    try {
        return typed_number(text->view(), {.among_decimal_commas = text->is_among_decimal_commas()});
    } catch (const DataError& error) {
        throw DataError(error.code(), fmt::format("in {}, {}", subject, error.what()),
                        "to read it with options, make the ranges with `map` and `number`");
    }
}

bool is_list_of_numbers(const Value& value) {
    const auto* list = value.if_is<ListValue>();
    return list != nullptr && list->type().item().is(TypeKind::number);
}

TimeSpan range_of(const Value& range, std::optional<std::size_t> index) {
    TimeSpan span;
    if (range.if_is<RecordValue>() != nullptr) {
        span = {time_in(range, "start", index), time_in(range, "end", index)};
    } else if (is_list_of_numbers(range) && range.as<ListValue>().size() == 2) {
        span = {range.as<ListValue>()[0].as<Rational>(), range.as<ListValue>()[1].as<Rational>()};
    } else {
        throw DataError(
            Code::type_mismatch,
            fmt::format("{} has no start and end: it is {}", range_name(range, index), a_type(type_of(range))),
            range_forms);
    }
    if (span.to < span.from) {
        throw DataError(Code::out_of_range,
                        fmt::format("{} ends at {}, before it starts at {}", range_name(range, index),
                                    time_text(span.to), time_text(span.from)),
                        "both times are positions from the clip's start, not lengths");
    }
    return span;
}

}  // namespace

std::vector<TimeSpan> ranges_in(const Value& value) {
    const auto* list = value.if_is<ListValue>();
    if (list == nullptr || is_list_of_numbers(value)) {
        return {range_of(value, std::nullopt)};
    }
    std::vector<TimeSpan> ranges;
    ranges.reserve(list->size());
    for (std::size_t at = 0; at < list->size(); ++at) {
        ranges.push_back(range_of((*list)[at], at));
    }
    return ranges;
}

std::vector<TextRange> text_ranges_in(const Value& value) {
    constexpr const char* form = R"(a cue is a record (start: 1, end: 2, text: "Hello"), as `cues` gives them)";
    const auto* list = value.if_is<ListValue>();
    std::vector<TextRange> ranges;
    for (std::size_t at = 0; at < (list != nullptr ? list->size() : 1); ++at) {
        const Value cue = list != nullptr ? (*list)[at] : value;
        const std::optional<std::size_t> index = list != nullptr ? std::optional(at) : std::nullopt;
        const auto* record = cue.if_is<RecordValue>();
        if (record == nullptr) {
            throw DataError(Code::type_mismatch,
                            fmt::format("{} has no text: it is {}", range_name(cue, index), a_type(type_of(cue))),
                            form);
        }
        const std::optional<Value> text = record->get("text");
        if (!text) {
            throw DataError(Code::unknown_field, missing_field(*record, "text", {}).message, form);
        }
        if (text->if_is<StringValue>() == nullptr && text->if_is<Rational>() == nullptr) {
            throw DataError(
                Code::type_mismatch,
                fmt::format("the field \"text\" of {} is {}", range_name(cue, index), a_type(type_of(*text))), form);
        }
        const TimeSpan times = range_of(cue, index);
        ranges.push_back({times.from, times.to, value_text(*text)});
    }
    return ranges;
}

std::vector<TimeSpan> covered(std::vector<TimeSpan> ranges, Seconds length) {
    std::sort(ranges.begin(), ranges.end(), [](TimeSpan a, TimeSpan b) { return a.from < b.from; });
    std::vector<TimeSpan> apart;
    for (const TimeSpan asked : ranges) {
        const TimeSpan range{std::max(asked.from, Seconds(0)), std::min(asked.to, length)};
        if (range.from >= range.to) {
            continue;
        }
        if (!apart.empty() && range.from <= apart.back().to) {
            apart.back().to = std::max(apart.back().to, range.to);
        } else {
            apart.push_back(range);
        }
    }
    return apart;
}

std::vector<TimeSpan> uncovered(const std::vector<TimeSpan>& ranges, Seconds length) {
    std::vector<TimeSpan> gaps{{0, length}};
    for (const TimeSpan range : ranges) {
        gaps.back().to = range.from;
        gaps.push_back({range.to, length});
    }
    std::erase_if(gaps, [](TimeSpan gap) { return gap.from >= gap.to; });
    return gaps;
}

Value range_records(const std::vector<TimeSpan>& ranges) {
    check_list_size(ranges.size());
    const auto names = std::make_shared<const FieldNames>(std::vector<std::string>{"start", "end"});
    std::vector<Value> records;
    records.reserve(ranges.size());
    for (const TimeSpan range : ranges) {
        records.push_back(make_record(names, {range.from, range.to}));
    }
    return ListValue(std::move(records));
}

Value range_records(std::vector<TextRange> ranges, const std::string& text_field, const std::string& file) {
    check_list_size(ranges.size());
    std::stable_sort(ranges.begin(), ranges.end(),
                     [](const TextRange& a, const TextRange& b) { return a.from < b.from; });
    const auto names = std::make_shared<const FieldNames>(std::vector<std::string>{"start", "end", text_field});
    std::vector<Value> records;
    records.reserve(ranges.size());
    for (TextRange& range : ranges) {
        check_string_size(range.text.size());
        std::string place = file.empty() ? "" : fmt::format("the cue at {} of \"{}\"", time_text(range.from), file);
        records.push_back(
            make_record(names, {range.from, range.to, StringValue(std::move(range.text))}, std::move(place)));
    }
    return ListValue(std::move(records));
}

Type ranges_type(const std::string& text_field) {
    std::vector<Type::Field> fields{{"start", TypeKind::number}, {"end", TypeKind::number}};
    if (!text_field.empty()) {
        fields.push_back({text_field, TypeKind::string});
    }
    return Type::list_of(Type::record_of(std::move(fields)));
}

}  // namespace vidlang
