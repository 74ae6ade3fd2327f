#include "ast/hints/table/rewriters.h"

#include <algorithm>
#include <charconv>
#include <map>

#include <fmt/format.h>

#include "ast/builtins/catalogue.h"
#include "ast/values/colours.h"

namespace vidlang::rewriters {
namespace {

double decimal_value(std::string_view digits) {
    double value = 0;
    digits.remove_prefix(digits.starts_with('+') ? 1 : 0);
    std::from_chars(digits.data(), digits.data() + digits.size(), value);
    return value;
}

std::string decimal_text(double value) {
    return fmt::format("{:.9g}", value);
}

/// `{x:.2f}` has a command of its own. Other formats are left out.
std::string interpolation_of(const std::string& field) {
    static const Pattern with_format(R"~(^(.+?)(?::[ \d<>^]*(?:\.(\d)f|[dsf])?|![rs])$)~");
    const auto match = with_format.find(field);
    if (!match) {
        return fmt::format("\\({})", field);
    }
    return match->filled((*match)[2].empty() ? "\\($1)" : "\\(decimals $1 $2)");
}

std::string as_one_argument(const std::string& text) {
    static const Pattern value("^<value>$");
    return value.find(text) ? text : fmt::format("({})", text);
}

/// Each with a space before it. A pair in brackets, such as a size, is two arguments.
std::string spaced_arguments(const std::vector<std::string>& arguments) {
    static const Pattern option(R"~(^(<name>) ?(?:=(?!=)|:) ?(.+)$)~");
    static const Pattern pair(R"~(^\((?!<name>:)(<item>), ?(<item>)\)$)~");
    std::string positional;
    std::string options;
    for (const std::string& argument : arguments) {
        if (const auto labelled = option.find(argument)) {
            options += fmt::format(" {}: {}", (*labelled)[1], as_one_argument((*labelled)[2]));
        } else if (const auto both = pair.find(argument)) {
            positional += fmt::format(" {} {}", as_one_argument((*both)[1]), as_one_argument((*both)[2]));
        } else {
            positional += ' ' + as_one_argument(argument);
        }
    }
    return positional + options;
}

/// Whether `label` is the parameter's name, or what other tools call it.
bool names_parameter(std::string_view label, const Parameter& parameter) {
    static const std::multimap<std::string_view, std::string_view> others{
        {"start", "from"},   {"t_start", "from"},    {"start_time", "from"}, {"end", "to"},        {"t_end", "to"},
        {"end_time", "to"},  {"width", "w"},         {"height", "h"},        {"x1", "x"},          {"y1", "y"},
        {"factor", "k"},     {"duration", "length"}, {"duration", "d"},      {"duration", "t"},    {"angle", "degrees"},
        {"color", "colour"}, {"text", "string"},     {"txt", "string"},      {"filename", "path"}, {"radius", "sigma"},
        {"I", "lufs"},       {"times", "n"},         {"file", "path"},       {"frequency", "hz"}};
    const auto [first, last] = others.equal_range(label);
    return label == parameter.name ||
           std::any_of(first, last, [&](const auto& entry) { return entry.second == parameter.name; });
}

bool is_some_choice(const std::string& word) {
    const auto offers = [&](const Parameter& parameter) { return std::ranges::count(parameter.choices, word) > 0; };
    return std::ranges::any_of(command_groups(), [&](const CommandGroup& group) {
        return std::ranges::any_of(group.commands, [&](const Command& command) {
            return std::ranges::any_of(command.parameters, offers) || std::ranges::any_of(command.options, offers);
        });
    });
}

}  // namespace

Text double_quoted(const Match& match) {
    std::string text = "\"";
    for (const char letter : match[1]) {
        if (letter == '\'' && text.ends_with('\\')) {
            text.pop_back();
        }
        text += letter == '"' && !text.ends_with('\\') ? "\\\"" : std::string(1, letter);
    }
    return text + '"';
}

Text interpolated(const Match& match) {
    static const Pattern field(R"~(^(?:\$?\{([^{}"]+)\}|\$(<name>)|(\{)\{|(\})\}))~");
    std::string text = "\"";
    for (std::string_view rest = match[1]; !rest.empty();) {
        if (const auto found = field.find(rest)) {
            const std::string value = found->filled("$1$2");
            text += value.empty() ? found->filled("$3$4") : interpolation_of(value);
            rest.remove_prefix(found->end);
        } else {
            text += rest.front();
            rest.remove_prefix(1);
        }
    }
    return text + '"';
}

Text formatted(const Match& match) {
    static const Pattern field(R"~(^(?:\{\d?(:[^{}]*)?\}|%(\d*(?:\.\d)?[dsf])))~");
    const std::vector<std::string> values = comma_separated(match[2]);
    std::size_t used = 0;
    std::string text = "\"";
    for (std::string_view rest = match[1]; !rest.empty();) {
        const auto found = field.find(rest);
        if (found && used == values.size()) {
            return std::nullopt;
        }
        text += found ? interpolation_of(values[used++] + found->filled((*found)[2].empty() ? "$1" : ":$2"))
                      : std::string(1, rest.front());
        rest.remove_prefix(found ? found->end : 1);
    }
    return used == values.size() ? Text(text + '"') : std::nullopt;
}

Text call(const Match& match) {
    const std::string text = match[2] + spaced_arguments(comma_separated(match[3]));
    return match[1].empty() ? fmt::format("({})", text) : match[1] + text;
}

Text method_call(const Match& match) {
    return fmt::format("({} |> {}{})", match[1], match[2], spaced_arguments(comma_separated(match[3])));
}

Text filter_call(const Match& match) {
    std::string arguments = match[2];
    std::ranges::replace(arguments, ':', ',');
    return match[1] + spaced_arguments(comma_separated(arguments));
}

Text record(const Match& match) {
    static const Pattern field(R"~(^(?|"(<name>)"|(<name>|<string>)) ?: ?(.+)$)~");
    std::vector<std::string> fields = comma_separated(match[1]);
    for (std::string& text : fields) {
        const auto found = field.find(text);
        if (!found) {
            return std::nullopt;
        }
        text = found->filled("$1: $2");
    }
    return fmt::format("({})", fmt::join(fields, ", "));
}

Text without_labels(const Match& match) {
    static const Pattern option(" (<name>): ?(<value>)");
    const Command* command = find_command(match[2]);
    if (command == nullptr) {
        return std::nullopt;
    }
    std::map<std::size_t, std::string> positional;
    std::string options;
    for (auto found = option.find(match[4]); found; found = option.find(match[4], found->end)) {
        const std::string& label = (*found)[1];
        const auto& parameters = command->parameters;
        const auto named = std::ranges::find_if(parameters, [&](const auto& p) { return names_parameter(label, p); });
        // An option that is another way to give a parameter, as `height:` of `resize`, is only right alone.
        if (named != parameters.end() && (command->option(label) == nullptr || !positional.empty())) {
            positional[static_cast<std::size_t>(named - parameters.begin())] = (*found)[2];
        } else {
            options += (*found)[0];
        }
    }
    if (positional.empty()) {
        return std::nullopt;
    }
    std::string text = match.filled("$1$2$3");
    std::size_t next = positional.begin()->first;
    if (command->parameters[next].name == "to" && match[3].empty()) {
        text += " 0";
    } else if (match[3].empty() && next > (match[1].empty() ? 0U : 1U)) {
        return std::nullopt;
    }
    for (const auto& [position, value] : positional) {
        if (position != next++) {
            return std::nullopt;
        }
        text += ' ' + value;
    }
    return text + options;
}

Text labelled_option(const Match& match) {
    const Command* command = find_command(match[1]);
    return command != nullptr && command->option(match[2]) != nullptr ? Text(match[2] + ':') : std::nullopt;
}

Text comparison(const Match& match) {
    static const std::map<std::string, std::string> signs{{"eq", "=="}, {"ne", "!="}, {"lt", "<"},
                                                          {"le", "<="}, {"gt", ">"},  {"ge", ">="}};
    return signs.at(match[1]);
}

Text range_through(const Match& match) {
    return fmt::format("range {} {}", match[1], decimal_text(decimal_value(match[2]) + 1));
}

Text hex_colour(const Match& match) {
    const auto level = [&](std::size_t group) {
        return static_cast<int>(std::min(decimal_value(match[group]), 255.0));
    };
    return fmt::format("\"#{:02x}{:02x}{:02x}\"", level(1), level(2), level(3));
}

Text brightness_filter(const Match& match) {
    const Text factor = changed_factor(match);
    return factor ? Text("|> brightness " + *factor) : std::nullopt;
}

Text quoted_choice(const Match& match) {
    return parse_colour(match[0]) || is_some_choice(match[0]) ? Text(match.filled("\"$0\"")) : std::nullopt;
}

Text place(const Match& match) {
    std::vector<std::string> sides{match[2], match[1]};
    std::erase_if(sides,
                  [](const std::string& side) { return side.empty() || side.starts_with("cent") || side == "middle"; });
    return sides.empty() ? "place: \"center\"" : fmt::format("place: \"{}\"", fmt::join(sides, "-"));
}

Text kilobits(const Match& match) {
    const double amount = decimal_value(match[1]);
    if (match[2].empty()) {
        return decimal_text(amount / 1000);
    }
    return decimal_text(match[2] == "M" || match[2] == "m" ? amount * 1000 : amount);
}

Text thousands(const Match& match) {
    return decimal_text(decimal_value(match[1]) * 1000);
}

Text clock_time(const Match& match) {
    const double seconds = decimal_value(match[1]) * 3600 + decimal_value(match[2]) * 60 + decimal_value(match[3]);
    if (seconds > 1e9) {
        return std::nullopt;
    }
    const auto minutes = static_cast<std::int64_t>(seconds / 60);
    const double rest = seconds - static_cast<double>(minutes) * 60;
    const std::string tail = (rest < 10 ? "0" : "") + decimal_text(rest);
    return minutes < 60 ? fmt::format("{}:{}", minutes, tail)
                        : fmt::format("{}:{:02}:{}", minutes / 60, minutes % 60, tail);
}

Text changed_factor(const Match& match) {
    const double factor = (match[2].empty() ? 1 : 100) + decimal_value(match[1]);
    return factor > 0 ? Text(decimal_text(factor) + match[2]) : std::nullopt;
}

Text speed_of_timestamps(const Match& match) {
    const double factor = decimal_value(match[1]);
    return factor > 0 ? Text(fmt::format("speed {:.4g}", 1 / factor)) : std::nullopt;
}

}  // namespace vidlang::rewriters
