#include <algorithm>
#include <cctype>

#include <fmt/format.h>

#include "backends/core/base/string_literal.h"
#include "backends/core/native/allowed_filters.h"

namespace vidlang {
namespace {

constexpr std::string_view chain_spaces = " \t\r\n";
constexpr std::size_t longest_chain = 50;

[[noreturn]] void refuse_chain(const std::string& message, const std::string& hint) {
    throw Fault(FaultKind::out_of_range, message, hint);
}

void skip_spaces(std::string_view& text) {
    text.remove_prefix(std::min(text.find_first_not_of(chain_spaces), text.size()));
}

bool take_mark(std::string_view& text, char mark) {
    skip_spaces(text);
    const bool is_there = text.starts_with(mark);
    text.remove_prefix(is_there ? 1 : 0);
    return is_there;
}

/// Takes text up to one of `ends`, without its quotes, its backslashes and the spaces around it.
std::string take_token(std::string_view& text, std::string_view ends, std::string_view quotes = "'") {
    skip_spaces(text);
    std::string token;
    std::size_t kept = 0;
    while (!text.empty() && ends.find(text[0]) == std::string_view::npos) {
        std::size_t used = 1;
        if (quotes.find(text[0]) != std::string_view::npos) {
            const std::size_t close = text.find(text[0], 1);
            if (close == std::string_view::npos) {
                refuse_chain("a quote in this chain is not closed", {});
            }
            token += text.substr(1, close - 1);
            used = close + 1;
        } else {
            used = text[0] == '\\' && text.size() > 1 ? 2 : 1;
            token += text[used - 1];
        }
        kept = chain_spaces.find(text[0]) == std::string_view::npos ? token.size() : kept;
        text.remove_prefix(used);
    }
    token.resize(kept);
    return token;
}

/// Takes "name=", if that comes next.
std::string take_option_name(std::string_view& text) {
    skip_spaces(text);
    const auto is_in_name = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_' || c == '-'; };
    std::string name(text.begin(), std::find_if_not(text.begin(), text.end(), is_in_name));
    std::string_view rest = text.substr(name.size());
    if (name.empty() || !take_mark(rest, '=')) {
        return {};
    }
    text = rest;
    return name;
}

void require_name(const NativeFilter& filter) {
    if (filter.name.empty()) {
        refuse_chain("this chain has an empty place where a filter should be", {});
    }
}

void add_filter(NativeChain& chain, NativeFilter filter) {
    if (chain.size() == longest_chain) {
        throw Fault(FaultKind::limit, fmt::format("this chain passes the limit of {} filters", longest_chain));
    }
    for (const NativeFilter::Option& option : filter.options) {
        if (option.value.find('\0') != std::string::npos) {
            refuse_chain("a chain cannot hold the character U+0000", {});
        }
    }
    chain.push_back(std::move(filter));
}

std::string with_backslashes(std::string_view text) {
    std::string result;
    for (const char c : text) {
        if (std::string_view("\\'[],;:= \t\r\n").find(c) != std::string_view::npos) {
            result += '\\';
        }
        result += c;
    }
    return result;
}

}  // namespace

// FFmpeg unquotes twice: once to find the filters, and once to find a filter's options.
NativeChain read_ffmpeg_chain(std::string_view text) {
    NativeChain chain;
    do {
        NativeFilter filter{take_token(text, "=,;[]")};
        const std::string arguments = take_mark(text, '=') ? take_token(text, ",;[]") : "";
        if (!text.empty() && text[0] != ',') {
            refuse_chain(fmt::format("a `native` chain is linear, so it cannot hold `{}`", text[0]),
                         "put commas between the filters, and leave out labels");
        }
        for (std::string_view rest = arguments; !rest.empty(); take_mark(rest, ':')) {
            std::string name = take_option_name(rest);
            filter.options.push_back({std::move(name), take_token(rest, ":")});
        }
        require_name(filter);
        admit_ffmpeg_filter(filter);
        add_filter(chain, std::move(filter));
    } while (take_mark(text, ','));
    return chain;
}

NativeChain read_gst_chain(std::string_view text) {
    constexpr std::string_view ends = "! \t\r\n";
    NativeChain chain;
    do {
        NativeFilter element{take_token(text, ends, "")};
        for (skip_spaces(text); !text.empty() && text[0] != '!'; skip_spaces(text)) {
            std::string name = take_option_name(text);
            std::string value = take_token(text, ends, "'\"");
            if (name.empty()) {
                refuse_chain(fmt::format("{} is not a property of `{}`", string_literal(value), element.name),
                             "a chain is linear: write name=value for a property, and ! between elements");
            }
            element.options.push_back({std::move(name), std::move(value)});
        }
        require_name(element);
        // The back end puts a converter around every element anyway.
        if (element.name != "videoconvert" || !element.options.empty()) {
            admit_gst_element(element);
        }
        add_filter(chain, std::move(element));
    } while (take_mark(text, '!'));
    return chain;
}

std::string ffmpeg_text(const NativeFilter& filter) {
    std::string text = filter.name;
    for (const NativeFilter::Option& option : filter.options) {
        text += fmt::format("{}{}{}{}", text == filter.name ? '=' : ':', option.name, option.name.empty() ? "" : "=",
                            with_backslashes(with_backslashes(option.value)));
    }
    return text;
}

}  // namespace vidlang
