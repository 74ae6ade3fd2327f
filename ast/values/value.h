#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "ast/types/type.h"
#include "backends/core/timeline/media.h"

namespace vidlang {

struct Closure;
struct Command;
class RecordStore;
struct Value;

/// Stands for a value that could not be worked out. It spreads silently, so one mistake gives one message.
struct Poison {};

/// What `print` gives.
struct NoValue {};

/// An immutable string. It is a prefix of a shared buffer, so that appending in a loop takes linear time.
class StringValue {
public:
    explicit StringValue(std::string text);
    /// A cell from a column that has decimal commas, in which "1.620" may well mean 1620.
    static StringValue among_decimal_commas(std::string text);
    bool is_among_decimal_commas() const { return among_decimal_commas_; }

    std::string_view view() const { return std::string_view(*buffer_).substr(0, size_); }
    /// The bytes that `joined` would copy.
    std::size_t cost_of_joining(const StringValue& tail) const;
    /// Throws a `limit` Fault.
    StringValue joined(const StringValue& tail) const;

private:
    bool can_grow_in_place() const { return size_ == buffer_->size(); }

    std::shared_ptr<std::string> buffer_;
    std::size_t size_;
    bool among_decimal_commas_ = false;
};

/// An immutable list, sharing a buffer as `StringValue` does. Joining may move the items, so it gives out copies.
class ListValue {
public:
    /// Throws a `limit` Fault.
    explicit ListValue(std::vector<Value> items);

    std::size_t size() const { return size_; }
    Value operator[](std::size_t index) const;
    const Type& type() const { return type_; }
    /// Its items, with those of the lists inside it.
    std::size_t weight() const { return weight_; }
    /// Of the lists and records inside one another, with itself.
    std::uint32_t depth() const { return depth_; }
    /// The items that `joined` would copy.
    std::size_t cost_of_joining(const ListValue& tail) const;
    /// Throws a `limit` Fault.
    ListValue joined(const ListValue& tail) const;

private:
    bool can_grow_in_place(const ListValue& tail) const;

    std::shared_ptr<std::vector<Value>> buffer_;
    Type type_{TypeKind::list};
    std::uint32_t size_ = 0;
    std::uint32_t weight_ = 0;
    std::uint32_t depth_ = 1;
};

/// An immutable record: one row of a store, which the rows of a table share.
class RecordValue {
public:
    explicit RecordValue(std::shared_ptr<const RecordStore> store, std::size_t row = 0)
        : store_(std::move(store)), row_(row) {}

    /// In the order in which they were written.
    const std::vector<std::string>& names() const;
    /// The field at a position of `names`.
    Value operator[](std::size_t position) const;
    /// The position of a field. Throws a Fault if the name fits several columns of a table.
    std::optional<std::size_t> find(std::string_view name) const;
    /// The field, or nothing.
    std::optional<Value> get(std::string_view name) const;
    /// Where a data file has it, as in `row 3 of "cuts.csv"`; otherwise empty.
    std::string place() const;
    const RecordStore& store() const { return *store_; }

private:
    std::shared_ptr<const RecordStore> store_;
    std::size_t row_;
};

/// A built-in command or a sub-expression: exactly one is set.
struct FunctionValue {
    const Command* command = nullptr;
    std::shared_ptr<const Closure> closure;
};

struct Value
    : std::variant<Poison, NoValue, Rational, bool, StringValue, ListValue, RecordValue, FunctionValue, Media> {
    using variant::variant;

    template <class Kind>
    const Kind* if_is() const {
        return std::get_if<Kind>(this);
    }
    template <class Kind>
    const Kind& as() const {
        return std::get<Kind>(*this);
    }
    bool is_poison() const { return if_is<Poison>() != nullptr; }
};

/// A list, or poison if any item is.
Value make_list(std::vector<Value> items);
/// Throws a `limit` Fault if a string may not be this long.
void check_string_size(std::size_t bytes);
/// Throws a `limit` Fault if a list may not have `count` items.
void check_list_size(std::size_t count);

/// It does not tell a record's fields.
Type type_of(const Value& value);
/// Of the lists and records inside one another; 0 for any other value.
std::uint32_t depth_of(const Value& value);
/// The value itself, or the non-lists within it in order.
std::vector<Value> leaves_of(const Value& value);

/// Exact where a short decimal is, and else to about six digits. Whole numbers have no decimals.
std::string number_text(Rational number);
/// As `print` writes it: a string as it is, but in a list or record as a literal. Throws a `limit` Fault if that is too
/// long for a string.
std::string value_text(const Value& value);
/// "Clip, 10 s, 1280x720, 30 fps".
std::string media_text(const Media& media);

}  // namespace vidlang
