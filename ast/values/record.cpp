#include "ast/values/record.h"

#include <algorithm>
#include <numeric>

#include <fmt/format.h>

#include "ast/source/name_forms.h"
#include "ast/source/script_limits.h"
#include "ast/values/strings.h"
#include "backends/core/base/fault.h"
#include "backends/core/base/utf8.h"

namespace vidlang {
namespace {

class SingleRecord : public RecordStore {
public:
    SingleRecord(std::shared_ptr<const FieldNames> names, std::vector<Value> values, std::string place)
        : names_(std::move(names)), values_(std::move(values)), place_(std::move(place)) {
        for (const Value& value : values_) {
            depth_ = std::max(depth_, 1 + depth_of(value));
        }
        if (depth_ > max_nesting) {
            throw Fault(FaultKind::limit, fmt::format("records nest deeper than the limit of {}", max_nesting));
        }
    }

    const FieldNames& names() const override { return *names_; }
    std::optional<std::size_t> find(std::string_view name) const override { return names_->find(name).first; }
    Value field(std::size_t /*row*/, std::size_t position) const override { return values_[position]; }
    std::string place(std::size_t /*row*/) const override { return place_; }
    bool is_from_file() const override { return !place_.empty(); }
    std::uint32_t depth() const override { return depth_; }

private:
    std::shared_ptr<const FieldNames> names_;
    std::vector<Value> values_;
    std::string place_;
    std::uint32_t depth_ = 1;
};

}  // namespace

FieldNames::FieldNames(std::vector<std::string> names) : names_(std::move(names)), sorted_(names_.size()) {
    std::iota(sorted_.begin(), sorted_.end(), 0);
    std::stable_sort(sorted_.begin(), sorted_.end(),
                     [&](std::size_t a, std::size_t b) { return names_[a] < names_[b]; });
}

std::pair<std::optional<std::size_t>, std::optional<std::size_t>> FieldNames::find(std::string_view name) const {
    const auto first =
        std::partition_point(sorted_.begin(), sorted_.end(), [&](std::size_t at) { return names_[at] < name; });
    const auto match = [&](std::ptrdiff_t ahead) {
        return sorted_.end() - first > ahead && names_[first[ahead]] == name ? std::optional(first[ahead])
                                                                             : std::nullopt;
    };
    return {match(0), match(1)};
}

const std::vector<std::string>& RecordValue::names() const {
    return store_->names().all();
}

Value RecordValue::operator[](std::size_t position) const {
    return store_->field(row_, position);
}

std::optional<std::size_t> RecordValue::find(std::string_view name) const {
    return store_->find(name);
}

std::optional<Value> RecordValue::get(std::string_view name) const {
    const std::optional<std::size_t> position = find(name);
    return position ? std::optional((*this)[*position]) : std::nullopt;
}

std::string RecordValue::place() const {
    return store_->place(row_);
}

Value make_record(std::shared_ptr<const FieldNames> names, std::vector<Value> values, std::string place) {
    if (std::any_of(values.begin(), values.end(), [](const Value& value) { return value.is_poison(); })) {
        return Poison{};
    }
    return RecordValue(std::make_shared<const SingleRecord>(std::move(names), std::move(values), std::move(place)));
}

bool is_word(std::string_view name) {
    for (std::string_view rest = name; !rest.empty();) {
        const bool is_first = rest.size() == name.size();
        const char32_t character = take_character(rest).value_or(0);
        if (!is_letter(character) && (is_first || (character != '_' && (character < '0' || character > '9')))) {
            return false;
        }
    }
    return !name.empty();
}

std::string column_key(std::string_view name) {
    const std::string folded = lower_case(upper_case(visible_form(std::string(stripped(name)))));
    std::string key;
    for (const char letter : folded) {
        const bool is_gap = letter == ' ' || letter == '_' || letter == '\n' || letter == '\t';
        if (!is_gap || !key.ends_with('_')) {
            key += is_gap ? '_' : letter;
        }
    }
    return key;
}

std::string dotted_name(const RecordValue& record, std::size_t position) {
    const std::string& name = record.names()[position];
    std::string key = column_key(name);
    try {
        if (is_word(key) && record.find(key) == position) {
            return key;
        }
    } catch (const Fault&) {
        key.clear();  // It fits several columns, so only the name itself will do.
    }
    return is_word(name) ? name : "";
}

}  // namespace vidlang
