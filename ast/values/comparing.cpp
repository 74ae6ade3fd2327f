#include "ast/values/comparing.h"

#include "ast/values/record.h"

namespace vidlang {
namespace {

constexpr std::size_t compared_bytes_per_step = 512;

std::optional<bool> are_equal_lists(const ListValue& left, const ListValue& right, const Spend& spend) {
    std::optional<bool> same = left.size() == right.size();
    for (std::size_t at = 0; same == true && at < left.size(); ++at) {
        spend(1);
        same = are_equal(left[at], right[at], spend);
    }
    return same;
}

std::optional<bool> are_equal_records(const RecordValue& left, const RecordValue& right, const Spend& spend) {
    std::optional<bool> same = left.names().size() == right.names().size();
    for (std::size_t at = 0; same == true && at < left.names().size(); ++at) {
        const std::string& name = left.names()[at];
        spend(2 + name.size() / compared_bytes_per_step);
        const std::optional<std::size_t> other =
            name == right.names()[at] ? at : right.store().names().find(name).first;
        same = other ? are_equal(left[at], right[*other], spend) : false;
    }
    return same;
}

}  // namespace

std::strong_ordering order_of(const Value& left, const Value& right, const Spend& spend) {
    if (const auto* number = left.if_is<Rational>()) {
        return *number <=> right.as<Rational>();
    }
    spend(left.as<StringValue>().view().size() / compared_bytes_per_step);
    return left.as<StringValue>().view() <=> right.as<StringValue>().view();
}

std::optional<bool> are_equal(const Value& left, const Value& right, const Spend& spend) {
    if (left.index() != right.index()) {
        return false;
    }
    if (const auto* truth = left.if_is<bool>()) {
        return *truth == right.as<bool>();
    }
    if (const auto* list = left.if_is<ListValue>()) {
        return are_equal_lists(*list, right.as<ListValue>(), spend);
    }
    if (const auto* record = left.if_is<RecordValue>()) {
        return are_equal_records(*record, right.as<RecordValue>(), spend);
    }
    if (left.if_is<Rational>() != nullptr || left.if_is<StringValue>() != nullptr) {
        return std::is_eq(order_of(left, right, spend));
    }
    return left.if_is<NoValue>() != nullptr ? std::optional(true) : std::nullopt;
}

}  // namespace vidlang
