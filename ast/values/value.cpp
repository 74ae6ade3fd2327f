#include "ast/values/value.h"

#include <algorithm>

#include <fmt/format.h>

#include "ast/source/script_limits.h"
#include "ast/values/record.h"
#include "backends/core/base/fault.h"
#include "backends/core/base/overloaded.h"
#include "backends/core/base/string_literal.h"

namespace vidlang {
namespace {

TypeKind type_kind_of(MediaKind kind) {
    switch (kind) {
        case MediaKind::video:
            return TypeKind::video;
        case MediaKind::audio:
            return TypeKind::audio;
        case MediaKind::clip:
            break;
    }
    return TypeKind::clip;
}

void append_leaves(const Value& value, std::vector<Value>& leaves) {
    const auto* list = value.if_is<ListValue>();
    if (list == nullptr) {
        leaves.push_back(value);
    }
    for (std::size_t at = 0; list != nullptr && at < list->size(); ++at) {
        append_leaves((*list)[at], leaves);
    }
}

std::string item_text(const Value& item) {
    const auto* string = item.if_is<StringValue>();
    return string != nullptr ? string_literal(string->view()) : value_text(item);
}

std::string record_text(const RecordValue& record) {
    std::string text = "(";
    for (std::size_t at = 0; at < record.names().size(); ++at) {
        const std::string& name = record.names()[at];
        text += (at == 0 ? "" : ", ") + (is_word(name) ? name : string_literal(name)) + ": " + item_text(record[at]);
        check_string_size(text.size());
    }
    return text + ")";
}

std::string list_text(const ListValue& list) {
    std::string text = "[";
    for (std::size_t at = 0; at < list.size(); ++at) {
        text += (at == 0 ? "" : ", ") + item_text(list[at]);
        check_string_size(text.size());
    }
    return text + "]";
}

}  // namespace

StringValue::StringValue(std::string text)
    : buffer_(std::make_shared<std::string>(std::move(text))), size_(buffer_->size()) {}

StringValue StringValue::among_decimal_commas(std::string text) {
    StringValue cell(std::move(text));
    cell.among_decimal_commas_ = true;
    return cell;
}

std::size_t StringValue::cost_of_joining(const StringValue& tail) const {
    return tail.size_ + (can_grow_in_place() ? 0 : size_);
}

StringValue StringValue::joined(const StringValue& tail) const {
    check_string_size(size_ + tail.size_);
    StringValue whole = can_grow_in_place() ? *this : StringValue(std::string(view()));
    whole.buffer_->append(tail.view());
    whole.size_ += tail.size_;
    return whole;
}

ListValue::ListValue(std::vector<Value> items) : size_(static_cast<std::uint32_t>(items.size())) {
    for (const Value& item : items) {
        type_.add_item(type_of(item));
        const auto* inner = item.if_is<ListValue>();
        weight_ += 1 + (inner != nullptr ? inner->weight_ : 0);
        depth_ = std::max(depth_, 1 + depth_of(item));
        check_list_size(weight_);
    }
    if (depth_ > max_nesting) {
        throw Fault(FaultKind::limit, fmt::format("lists nest deeper than the limit of {}", max_nesting));
    }
    buffer_ = std::make_shared<std::vector<Value>>(std::move(items));
}

Value ListValue::operator[](std::size_t index) const {
    return (*buffer_)[index];
}

/// A buffer only ever holds lists that are shallower than itself, so it can never come to hold itself.
bool ListValue::can_grow_in_place(const ListValue& tail) const {
    return size_ == buffer_->size() && tail.depth_ <= depth_;
}

std::size_t ListValue::cost_of_joining(const ListValue& tail) const {
    return tail.size_ + (can_grow_in_place(tail) ? 0 : size_);
}

ListValue ListValue::joined(const ListValue& tail) const {
    check_list_size(weight_ + tail.weight_);
    ListValue whole = *this;
    if (!can_grow_in_place(tail)) {
        whole.buffer_ = std::make_shared<std::vector<Value>>(buffer_->begin(), buffer_->begin() + size_);
    }
    for (std::size_t at = 0; at < tail.size(); ++at) {
        whole.buffer_->push_back(tail[at]);
    }
    whole.type_.add_items_of(tail.type_);
    whole.size_ += tail.size_;
    whole.weight_ += tail.weight_;
    whole.depth_ = std::max(depth_, tail.depth_);
    return whole;
}

Value make_list(std::vector<Value> items) {
    if (std::any_of(items.begin(), items.end(), [](const Value& item) { return item.is_poison(); })) {
        return Poison{};
    }
    return ListValue(std::move(items));
}

void check_string_size(std::size_t bytes) {
    if (bytes > max_string_bytes) {
        throw Fault(FaultKind::limit, fmt::format("this string is over the limit of {} bytes", max_string_bytes));
    }
}

void check_list_size(std::size_t count) {
    if (count > max_list_items) {
        throw Fault(FaultKind::limit, fmt::format("this list is over the limit of {} items", max_list_items));
    }
}

Type type_of(const Value& value) {
    return std::visit(Overloaded{
                          [](const Poison&) { return Type(); },
                          [](const NoValue&) { return Type(TypeKind::nothing); },
                          [](const Rational&) { return Type(TypeKind::number); },
                          [](const bool&) { return Type(TypeKind::boolean); },
                          [](const StringValue&) { return Type(TypeKind::string); },
                          [](const ListValue& list) { return list.type(); },
                          [](const RecordValue&) { return Type(TypeKind::record); },
                          [](const FunctionValue&) { return Type(TypeKind::function); },
                          [](const Media& media) { return Type(type_kind_of(media.kind)); },
                      },
                      value);
}

std::uint32_t depth_of(const Value& value) {
    if (const auto* list = value.if_is<ListValue>()) {
        return list->depth();
    }
    const auto* record = value.if_is<RecordValue>();
    return record != nullptr ? record->store().depth() : 0;
}

std::vector<Value> leaves_of(const Value& value) {
    std::vector<Value> leaves;
    append_leaves(value, leaves);
    return leaves;
}

std::string number_text(Rational number) {
    constexpr int most_exact_places = 12;
    std::int64_t power = 1;
    for (int places = 0; places <= most_exact_places; ++places, power *= 10) {
        if (power % number.denominator() == 0) {
            return number.decimal(places);
        }
    }
    int places = 6;
    for (Rational size = number.abs(); size < Rational(1, 100); size = size * 10) {
        ++places;
    }
    return number.decimal(places);
}

std::string media_text(const Media& media) {
    std::string text = fmt::format("{}, {}", type_name(type_of(media)), time_text(media.length()));
    if (media.video()) {
        text += fmt::format(", {}x{}, {} fps", media.size().width, media.size().height, media.rate().decimal());
    }
    return text;
}

std::string value_text(const Value& value) {
    const auto bracketed_type = [&] { return fmt::format("<{}>", type_name(type_of(value))); };
    return std::visit(Overloaded{
                          [&](const Poison&) { return bracketed_type(); },
                          [&](const NoValue&) { return bracketed_type(); },
                          [](const Rational& number) { return number_text(number); },
                          [](const bool& truth) { return std::string(truth ? "true" : "false"); },
                          [](const StringValue& string) { return std::string(string.view()); },
                          [](const ListValue& list) { return list_text(list); },
                          [](const RecordValue& record) { return record_text(record); },
                          [&](const FunctionValue&) { return bracketed_type(); },
                          [](const Media& media) { return fmt::format("<{}>", media_text(media)); },
                      },
                      value);
}

}  // namespace vidlang
