#include "ast/data/json_values.h"

#include <algorithm>
#include <map>
#include <memory>
#include <vector>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "ast/data/data_error.h"
#include "ast/data/typed_number.h"
#include "ast/source/script_limits.h"
#include "ast/values/record.h"
#include "ast/values/strings.h"
#include "backends/core/base/fault.h"
#include "backends/core/base/utf8.h"

namespace vidlang {
namespace {

using Json = nlohmann::json;

constexpr std::size_t longest_json_path = 100;

/// Python writes NaN and Infinity, which JSON lacks. They become null, and lines keep their numbers.
std::string without_non_numbers(std::string text) {
    if (text.find("NaN") == std::string::npos && text.find("Infinity") == std::string::npos) {
        return text;
    }
    std::string mended;
    bool in_string = false;
    for (std::string_view rest = text; !rest.empty();) {
        std::size_t length = 0;
        for (const std::string_view word : {"NaN", "Infinity", "-Infinity"}) {
            length = !in_string && rest.starts_with(word) ? word.size() : length;
        }
        const std::string_view next = rest.substr(0, std::max<std::size_t>(length, rest.front() == '\\' ? 2 : 1));
        mended += length > 0 ? "null" : next;
        in_string = in_string != (next == "\"");
        rest.remove_prefix(next.size());
    }
    return mended;
}

/// "unexpected ','", from the library's longer message.
std::string cause_in(std::string_view message) {
    const std::size_t dash = message.find(" - ");
    message.remove_prefix(dash != std::string_view::npos ? dash + 3 : message.find("] ") + 2);
    return std::string(message.substr(0, std::min(message.find("; last read"), message.find(" parsing '"))));
}

/// Makes values as nlohmann's parser meets them, so that no second tree is held.
class ValueBuilder final : public Json::json_sax_t {
public:
    ValueBuilder(std::string_view text, const std::string& file) : text_(text), file_(file) {}

    /// `part` lies within the text.
    Value read(std::string_view part) {
        part_ = part;
        Json::sax_parse(part.begin(), part.end(), this, Json::input_format_t::json, true, true);
        return std::move(result_);
    }
    std::size_t count() const { return count_; }
    /// What follows is read as the items of one list.
    void start_lines() { open(false); }
    Value end_lines() {
        end_array();
        return std::move(result_);
    }

    bool null() override { return add(NoValue{}); }
    bool boolean(bool truth) override { return add(truth); }
    bool number_integer(std::int64_t whole) override {
        return whole == INT64_MIN ? number(std::to_string(whole)) : add(Rational(whole));
    }
    bool number_unsigned(std::uint64_t whole) override {
        return whole > INT64_MAX ? number(std::to_string(whole)) : add(Rational(static_cast<std::int64_t>(whole)));
    }
    bool number_float(double /*rounded*/, const std::string& digits) override { return number(digits); }
    bool string(std::string& text) override {
        check_string_size(text.size());
        return add(StringValue(text));
    }
    bool binary(Json::binary_t& /*bytes*/) override { return null(); }
    bool key(std::string& name) override {
        check_string_size(name.size());
        open_.back().names.push_back(name);
        return true;
    }
    bool start_object(std::size_t /*size*/) override { return open(true); }
    bool start_array(std::size_t /*size*/) override { return open(false); }

    bool end_array() override {
        Value list = ListValue(std::move(open_.back().values));
        open_.pop_back();
        return add(std::move(list));
    }

    bool end_object() override {
        const std::string from = place();
        Container object = std::move(open_.back());
        open_.pop_back();
        std::shared_ptr<const FieldNames>& names = names_by_depth_[open_.size()];
        if (!names || names->all() != object.names) {
            keep_last_of_each_name(object);
            names = std::make_shared<const FieldNames>(std::move(object.names));
        }
        return add(make_record(names, std::move(object.values), from));
    }

    bool parse_error(std::size_t position, const std::string& /*token*/, const Json::exception& error) override {
        const auto start = static_cast<std::size_t>(part_.data() - text_.data());
        const std::string_view before =
            text_.substr(0, start + std::min(position > 0 ? position - 1 : 0, part_.size()));
        const std::string_view line = before.substr(before.rfind('\n') + 1);
        const std::string_view rest = text_.substr(before.size());
        const bool has_next_value = open_.empty() && (rest.starts_with('{') || rest.starts_with('['));
        throw DataError(Code::bad_data,
                        fmt::format("\"{}\" is not valid JSON at line {}, column {}: {}", file_,
                                    std::count(before.begin(), before.end(), '\n') + 1, count_characters(line) + 1,
                                    cause_in(error.what())),
                        has_next_value
                            ? "a file with one value on each line needs the extension .jsonl"
                            : "names and texts take straight double quotes, and no comma follows the last item");
    }

    /// Of the innermost list or object: `talks[3] of "a.json"`.
    std::string place() const {
        const bool has_path = !open_.empty() && !open_.back().path.empty();
        return has_path ? fmt::format("{} of \"{}\"", open_.back().path, file_) : fmt::format("\"{}\"", file_);
    }

private:
    struct Container {
        bool is_object = false;
        std::string path;
        std::vector<std::string> names;
        std::vector<Value> values;
    };

    /// One beyond the limit on numbers is an id, and stays as it is written.
    bool number(const std::string& digits) {
        const std::optional<Rational> value = plain_number(digits);
        return value ? add(*value) : add(StringValue(digits));
    }

    std::string path_of_next() const {
        if (open_.empty()) {
            return {};
        }
        const Container& parent = open_.back();
        if (parent.path.size() > longest_json_path) {
            return parent.path.ends_with("…") ? parent.path : parent.path + "…";
        }
        if (!parent.is_object) {
            return fmt::format("{}[{}]", parent.path.empty() ? "item " : parent.path, parent.values.size());
        }
        const std::string& name = parent.names.back();
        return parent.path + (parent.path.empty() ? "" : ".") +
               (name.size() < longest_json_path && is_word(name) ? name : short_literal(name));
    }

    bool open(bool is_object) {
        if (open_.size() == max_nesting) {
            throw Fault(FaultKind::limit, fmt::format("values nest deeper than the limit of {}", max_nesting));
        }
        open_.push_back({is_object, path_of_next()});
        return true;
    }

    bool add(Value value) {
        if (++count_ > max_json_values) {
            throw Fault(FaultKind::limit, fmt::format("the file is over the limit of {} values", max_json_values));
        }
        if (open_.empty()) {
            result_ = std::move(value);
        } else if (open_.back().is_object && value.if_is<NoValue>() != nullptr) {
            open_.back().names.pop_back();
        } else {
            open_.back().values.push_back(std::move(value));
            check_list_size(open_.back().values.size());
        }
        return true;
    }

    static void keep_last_of_each_name(Container& object) {
        std::map<std::string, std::size_t> positions;
        Container kept;
        for (std::size_t at = 0; at < object.names.size(); ++at) {
            const auto [position, is_new] = positions.try_emplace(object.names[at], kept.names.size());
            if (is_new) {
                kept.names.push_back(std::move(object.names[at]));
                kept.values.emplace_back();
            }
            kept.values[position->second] = std::move(object.values[at]);
        }
        object = std::move(kept);
    }

    std::string_view text_;
    std::string_view part_;
    const std::string& file_;
    std::vector<Container> open_;
    /// The objects of a list mostly have the same names, and then share them.
    std::map<std::size_t, std::shared_ptr<const FieldNames>> names_by_depth_;
    Value result_;
    std::size_t count_ = 0;
};

Value values_on_lines(ValueBuilder& builder, std::string_view text) {
    builder.start_lines();
    while (!text.empty()) {
        const std::string_view line = text.substr(0, text.find('\n'));
        if (line.find_first_not_of(" \t") != std::string_view::npos) {
            builder.read(line);
        }
        text.remove_prefix(std::min(line.size() + 1, text.size()));
    }
    return builder.end_lines();
}

}  // namespace

JsonValues read_json(std::string text, const std::string& file, bool is_json_lines) {
    if (text.find_first_not_of(" \t\n") == std::string::npos) {
        throw DataError(Code::bad_data, fmt::format("\"{}\" is empty", file));
    }
    text = without_non_numbers(std::move(text));
    ValueBuilder builder(text, file);
    JsonValues values;
    try {
        values.value = is_json_lines ? values_on_lines(builder, text) : builder.read(text);
    } catch (const Fault& fault) {
        throw DataError(Code::limit, fmt::format("in {}, {}", builder.place(), fault.what()));
    }
    if (values.value.if_is<NoValue>() != nullptr) {
        throw DataError(Code::bad_data, fmt::format("\"{}\" holds only null", file));
    }
    values.count = builder.count();
    return values;
}

}  // namespace vidlang
