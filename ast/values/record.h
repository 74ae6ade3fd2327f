#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ast/values/value.h"

namespace vidlang {

/// The names of some records' fields, which can be searched quickly however many there are.
class FieldNames {
public:
    explicit FieldNames(std::vector<std::string> names);

    const std::vector<std::string>& all() const { return names_; }
    /// The first position that has this name, and the second if there is one.
    std::pair<std::optional<std::size_t>, std::optional<std::size_t>> find(std::string_view name) const;

private:
    std::vector<std::string> names_;
    std::vector<std::size_t> sorted_;
};

/// What lies behind one record, or behind all the rows of a table, whose cells become values only when they are read.
class RecordStore {
public:
    virtual ~RecordStore() = default;

    virtual const FieldNames& names() const = 0;
    virtual std::optional<std::size_t> find(std::string_view name) const = 0;
    virtual Value field(std::size_t row, std::size_t position) const = 0;
    virtual std::string place(std::size_t row) const = 0;
    /// Whether it has a place.
    virtual bool is_from_file() const = 0;
    virtual std::uint32_t depth() const = 0;
    /// What to do about a field that is missing, if the store knows of something.
    virtual std::string advice() const { return {}; }
};

/// A record with one value for each name, or poison if any value is. Throws a `limit` Fault.
Value make_record(std::shared_ptr<const FieldNames> names, std::vector<Value> values, std::string place = {});

/// Whether `.name` can be written without quotes.
bool is_word(std::string_view name);

/// A column's name with its letter case, outer spaces and Unicode form set aside, and `_` for its inner spaces.
std::string column_key(std::string_view name);

/// How a script spells a record's field after a dot; empty if it needs `field`.
std::string dotted_name(const RecordValue& record, std::size_t position);

}  // namespace vidlang
