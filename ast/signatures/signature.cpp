#include "ast/signatures/signature.h"

#include <algorithm>

#include <fmt/format.h>

#include "ast/signatures/argument_values.h"
#include "ast/source/spelling.h"

namespace vidlang {
namespace {

/// The kinds that a parameter accepts, and whether it accepts lists of them too.
struct Acceptance {
    std::string_view text;
    KindSet kinds;
    bool in_lists = false;
};

Acceptance acceptance_of(Takes takes) {
    using enum TypeKind;
    const KindSet seen = media_kinds - KindSet{audio};
    const KindSet heard = media_kinds - KindSet{video};
    switch (takes) {
        case Takes::number:
        case Takes::pixels:
            return {"a Number", {number}};
        case Takes::whole:
            return {"a whole Number", {number}};
        case Takes::curve:
        case Takes::pixels_curve:
            return {"a Number or keyframes", {number}, true};
        case Takes::numbers:
            return {"a Number or a list of them", {number}, true};
        case Takes::string:
            return {"a String", {string}};
        case Takes::literal:
            return {"a string literal", {string}};
        case Takes::colour:
            return {"a colour String", {string}};
        case Takes::boolean:
            return {"a Bool", {boolean}};
        case Takes::function:
            return {"a function", {function}};
        case Takes::list:
            return {"a List", {list, opened}};
        case Takes::printable:
            return {"a value", media_kinds | KindSet{number, string, boolean, list, record}};
        case Takes::text:
            return {"a String or Number", {string, number}};
        case Takes::texts:
            return {"a String or Number, or a list of them", {string, number}, true};
        case Takes::string_or_list:
            return {"a String or List", {string, list, opened}};
        case Takes::record:
            return {"a Record", {record}};
        case Takes::ranges:
            return {"a range or a list of them", {record, number}, true};
        case Takes::time_or_ranges:
            return {"a Number, or ranges", {record, number}, true};
        case Takes::path_or_clip:
            return {"a String or media", media_kinds | KindSet{string}};
        case Takes::media:
            return {"media", media_kinds};
        case Takes::video:
            return {"a Video or Clip", seen};
        case Takes::audio:
            return {"an Audio or Clip", heard};
        case Takes::video_pieces:
            return {"a Video or Clip, or a list of them", seen, true};
        case Takes::audio_pieces:
            return {"an Audio or Clip, or a list of them", heard, true};
        case Takes::pieces:
        case Takes::sequence:
        case Takes::lane:
            break;
    }
    return {"media or a list of media", media_kinds, true};
}

std::string mismatch_hint(const Command& command, const Acceptance& wanted, const Argument& given, KindSet wrong) {
    if (wrong.has(TypeKind::function)) {
        return "to use a command's result as an argument, put the call in ( )";
    }
    if (wanted.kinds.has(TypeKind::clip) && wrong.has(TypeKind::string)) {
        return "a file becomes media through open: (open \"talk.mp4\")";
    }
    if (wanted.kinds.has(TypeKind::clip) && wrong.is_within(media_kinds)) {
        return fmt::format("{}; in v, a := clip the video comes first and the audio second",
                           wrong.has(TypeKind::audio) ? "an Audio has no video" : "a Video has no audio");
    }
    if (given.value.if_is<StringValue>() != nullptr && wanted.kinds.has(TypeKind::number)) {
        return "numbers and times are written without quotes; `number` reads one from a String";
    }
    return "usage: " + usage(command);
}

class CallCheck {
public:
    CallCheck(const Command& command, const CallSite& site, std::span<const Argument> arguments)
        : command_(command), site_(site), arguments_(arguments), positional_(count_positional(arguments)) {}

    std::vector<Diagnostic> run() && {
        if (check_count()) {
            for (std::size_t at = 0; at < positional_; ++at) {
                check_argument(*command_.parameter_at(at), at);
            }
            check_joins();
            for (std::size_t at = positional_; at < arguments_.size(); ++at) {
                check_option(at);
            }
        }
        return std::move(faults_);
    }

private:
    bool check_count() {
        const auto is_required = [](const Parameter& p) { return p.need == Need::one || p.need == Need::one_or_more; };
        const auto& parameters = command_.parameters;
        const auto required =
            static_cast<std::size_t>(std::count_if(parameters.begin(), parameters.end(), is_required));
        const bool ends_in_time = required > 0 && positional_ >= required &&
                                  parameters[required - 1].takes == Takes::time_or_ranges &&
                                  arguments_[required - 1].type.is(TypeKind::number);
        const std::size_t least = required + (ends_in_time ? 1 : 0);
        if (positional_ < least) {
            report_too_few();
        } else if (positional_ > 0 && command_.parameter_at(positional_ - 1) == nullptr) {
            report_too_many();
        }
        return faults_.empty();
    }

    void report_too_few() {
        const bool lacks_input =
            command_.has_input() && !site_.piped &&
            (positional_ == 0 || KindSet{TypeKind::number, TypeKind::string}.has(arguments_[0].type.kind()));
        const Parameter& missing = command_.parameters[lacks_input ? 0 : positional_];
        std::string advice = fmt::format("'{}' is {}", missing.name, missing.help);
        if (lacks_input) {
            advice = "is a |> missing before it?";
        } else if (positional_ < arguments_.size() && arguments_[positional_].label == missing.name) {
            advice = fmt::format("'{}' is written without a label", missing.name);
        }
        faults_.push_back({Code::argument_count, site_.span,
                           fmt::format("'{}' has too few arguments: '{}' is missing", site_.name, missing.name),
                           fmt::format("usage: {}; {}", usage(command_), advice)});
    }

    void report_too_many() {
        const std::size_t most = command_.parameters.size();
        const std::size_t piped = site_.piped && command_.has_input() ? 1 : 0;
        const auto is_function = [](const Argument& argument) { return argument.type.is(TypeKind::function); };
        std::string hint = "usage: " + usage(command_);
        if (command_.gives != Gives::mapped && std::any_of(arguments_.begin(), arguments_.end(), is_function)) {
            hint = "a command among the arguments needs ( ) around its call, or a |> before it";
        } else if (command_.parameters[0].takes == Takes::sequence) {
            hint += "; the pieces go in one list, as [a, b]";
        } else if (site_.piped && piped == 0) {
            hint = fmt::format("'{}' takes no input, and what comes through |> counts as an argument", site_.name);
        }

        faults_.push_back({Code::argument_count, arguments_[most].span,
                           fmt::format("'{}' has too many arguments: it takes {}{}, but is given {}", site_.name,
                                       command_.parameters.back().need == Need::optional ? "at most " : "",
                                       most - piped, positional_ - piped),
                           hint});
    }

    void check_option(std::size_t at) {
        const Argument& given = arguments_[at];
        const Parameter* option = command_.option(given.label);
        const auto earlier = arguments_.first(at);
        if (option == nullptr) {
            report_unknown_option(given);
        } else if (std::any_of(earlier.begin(), earlier.end(),
                               [&](const Argument& a) { return a.label == given.label; })) {
            faults_.push_back(
                {Code::conflicting_options, given.label_span, fmt::format("'{}:' is given twice", given.label)});
        } else {
            check_argument(*option, at);
        }
    }

    void report_unknown_option(const Argument& given) {
        Speller speller(given.label);
        std::string labels;
        for (const Parameter& option : command_.options) {
            speller.offer(option.name);
            labels += fmt::format(" {}:", option.name);
        }
        faults_.push_back({Code::unknown_option, given.label_span,
                           fmt::format("'{}' has no option '{}:'", site_.name, given.label),
                           speller.hint(labels.empty() ? "usage: " + usage(command_) : "its options are" + labels)});
    }

    void check_argument(const Parameter& parameter, std::size_t at) {
        const Argument& given = arguments_[at];
        if (parameter.takes == Takes::literal && !given.is_string_literal) {
            faults_.push_back({Code::type_mismatch, given.span,
                               fmt::format("'{}' needs a string literal for '{}:'", site_.name, parameter.name),
                               "write the text here in quotes, without \\( ), so that data never becomes syntax"});
            return;
        }
        const Acceptance wanted = acceptance_of(parameter.takes);
        const bool in_lists = wanted.in_lists || (at == 0 && command_.runs_on_each_piece());
        const KindSet found = in_lists ? given.type.leaves() : KindSet{given.type.kind()};
        const bool has_easings = takes_keyframes(parameter.takes) && given.type.is(TypeKind::list);
        const KindSet wrong =
            found - wanted.kinds - KindSet{TypeKind::unknown} - (has_easings ? KindSet{TypeKind::string} : KindSet{});
        if (wrong.empty()) {
            if (auto fault = check_value(site_.name, parameter, given)) {
                faults_.push_back(std::move(*fault));
            }
            return;
        }
        const bool is_input = at == 0 && command_.has_input();
        const std::string need =
            is_input ? fmt::format("works on {}", wanted.text)
                     : fmt::format("needs {} for '{}{}'", wanted.text, parameter.name, given.is_option() ? ":" : "");
        faults_.push_back({Code::type_mismatch, at == 0 && site_.piped ? site_.span : given.span,
                           fmt::format("'{}' {}, but is given {}", site_.name, need, a_type(given.type)),
                           mismatch_hint(command_, wanted, given, wrong)});
    }

    void check_joins() {
        KindSet sequence;
        for (std::size_t at = 0; at < positional_ && faults_.empty(); ++at) {
            const Takes takes = command_.parameter_at(at)->takes;
            if (takes == Takes::sequence || takes == Takes::lane) {
                sequence = arguments_[at].type.leaves() | (takes == Takes::sequence ? sequence : KindSet{});
                if (auto fault = check_sequence(sequence, site_.span)) {
                    faults_.push_back(std::move(*fault));
                }
            }
        }
    }

    const Command& command_;
    const CallSite& site_;
    std::span<const Argument> arguments_;
    std::size_t positional_;
    std::vector<Diagnostic> faults_;
};

}  // namespace

std::size_t count_positional(std::span<const Argument> arguments) {
    const auto is_positional = [](const Argument& argument) { return !argument.is_option(); };
    return static_cast<std::size_t>(std::partition_point(arguments.begin(), arguments.end(), is_positional) -
                                    arguments.begin());
}

bool needs_stream(const Command& command, const CallSite& site, std::span<const Argument> arguments) {
    return command.defaults_to_stream && !site.piped && count_positional(arguments) + 1 == command.parameters.size() &&
           !arguments[0].type.is(TypeKind::list) && !media_kinds.has(arguments[0].type.kind());
}

std::vector<Diagnostic> check_arguments(const Command& command, const CallSite& site,
                                        std::span<const Argument> arguments) {
    return CallCheck(command, site, arguments).run();
}

std::optional<Diagnostic> check_sequence(KindSet kinds, Span span) {
    if (!kinds.has(TypeKind::video) || !kinds.has(TypeKind::audio)) {
        return std::nullopt;
    }
    return Diagnostic{Code::type_mismatch, span, "a Video and an Audio cannot be played end to end",
                      "to play them together, make each a lane of its own: trackline video audio"};
}

std::optional<Diagnostic> check_verdict(const Type& verdict, Span function) {
    if (verdict.may_be(TypeKind::boolean)) {
        return std::nullopt;
    }
    return Diagnostic{Code::type_mismatch, function,
                      fmt::format("the function of 'filter' must give a Bool, but gives {}", a_type(verdict)),
                      "compare with something: [el] ( (duration el) > 2 )"};
}

std::optional<Diagnostic> check_sort_key(const Type& key, Span span) {
    if (key.may_be(TypeKind::number) || key.may_be(TypeKind::string)) {
        return std::nullopt;
    }
    return Diagnostic{Code::type_mismatch, span,
                      fmt::format("'sort' orders Numbers or Strings, but is given {}", a_type(key)),
                      "say what to order by: sort by: [el] ( el.start )"};
}

std::string_view takes_text(Takes takes) {
    return acceptance_of(takes).text;
}

std::string usage(const Command& command) {
    std::string text = command.has_input() ? fmt::format("{} |> ", command.parameters[0].name) : "";
    text += command.name;
    for (const Parameter& parameter : std::span(command.parameters).subspan(command.has_input() ? 1 : 0)) {
        const bool repeats = parameter.need == Need::one_or_more || parameter.need == Need::any_number;
        const std::string word = fmt::format("{}{}", parameter.name, repeats ? "…" : "");
        const bool is_optional = parameter.need == Need::optional || parameter.need == Need::any_number;
        text += is_optional ? fmt::format(" [{}]", word) : ' ' + word;
    }
    return text;
}

}  // namespace vidlang
