#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "ast/source/diagnostic_output.h"
#include "backends/core/base/utf8.h"

namespace vidlang {
namespace {

constexpr std::size_t context_characters = 70;
constexpr std::size_t message_characters = 600;

/// Terminal cells: none for combining marks, two for East Asian scripts and emoji.
std::size_t cells_of(char32_t character) {
    struct Block {
        char32_t first;
        char32_t last;
        std::size_t cells;
    };
    constexpr auto blocks = std::to_array<Block>({{0x300, 0x36F, 0},
                                                  {0x1100, 0x115F, 2},
                                                  {0x200B, 0x200F, 0},
                                                  {0x2E80, 0xA4CF, 2},
                                                  {0xAC00, 0xD7A3, 2},
                                                  {0xF900, 0xFAFF, 2},
                                                  {0xFE00, 0xFE0F, 0},
                                                  {0xFF00, 0xFF60, 2},
                                                  {0x1F300, 0x1FAFF, 2},
                                                  {0x20000, 0x3FFFD, 2}});
    const auto holds = [character](const Block& block) { return block.first <= character && character <= block.last; };
    const auto* block = std::find_if(blocks.begin(), blocks.end(), holds);
    return block == blocks.end() ? 1 : block->cells;
}

struct Shown {
    std::string text;
    std::size_t cells = 0;
};

/// At most `most` characters of `text`, with nothing left in them that a terminal would obey.
Shown shown(std::string_view text, std::size_t most) {
    Shown result;
    for (std::size_t count = 0; !text.empty() && count < most; ++count) {
        const char32_t character = take_character(text).value_or(U'\uFFFD');
        if (character == '\t') {
            result.text += "    ";
            result.cells += 4;
            continue;
        }
        const bool is_control = character < 0x20 || (character >= 0x7F && character < 0xA0);
        append_utf8(result.text, is_control ? U'\uFFFD' : character);
        result.cells += cells_of(character);
    }
    if (!text.empty()) {
        result.text += "…";
        ++result.cells;
    }
    return result;
}

Shown shown_tail(std::string_view text) {
    std::size_t start = text.size();
    for (std::size_t count = 0; start > 0 && count < context_characters;) {
        count += is_continuation_byte(text[--start]) ? 0 : 1;
    }
    return shown((start > 0 ? "…" : "") + std::string(text.substr(start)), context_characters + 1);
}

class TextReport {
public:
    TextReport(const SourceSet& sources, bool colour) : sources_(sources), colour_(colour) {}

    std::string render(const Diagnostic& diagnostic) const {
        const std::string_view style = diagnostic.severity() == Severity::error ? "1;31" : "1;33";
        std::string text = heading(diagnostic.span, severity_name(diagnostic.severity()), style, diagnostic.message);
        text += fmt::format(" [{}]\n{}", code_name(diagnostic.code), excerpt(diagnostic.span, style));
        if (!diagnostic.hint.empty()) {
            text += fmt::format("  {} {}\n", paint("hint:", "1;32"), shown(diagnostic.hint, message_characters).text);
        }
        for (const Note& note : diagnostic.notes) {
            text += heading(note.span, "note", "1;36", note.message) + '\n';
            text += note.span == diagnostic.span ? "" : excerpt(note.span, "1;36");
        }
        return text;
    }

private:
    std::string paint(std::string_view text, std::string_view style) const {
        return colour_ ? fmt::format("\x1B[{}m{}\x1B[0m", style, text) : std::string(text);
    }

    std::string heading(Span span, std::string_view label, std::string_view style, std::string_view message) const {
        const SourceFile& file = sources_[span.file];
        const Position at = file.position(span.begin);
        const std::string name = shown(file.name(), message_characters).text;
        return fmt::format("{} {} {}", paint(fmt::format("{}:{}:{}:", name, at.line, at.column), "1"),
                           paint(fmt::format("{}:", label), style), shown(message, message_characters).text);
    }

    /// The span's first line, clipped around the span.
    std::string excerpt(Span span, std::string_view style) const {
        const SourceFile& file = sources_[span.file];
        const std::uint32_t number = file.position(span.begin).line;
        const Span line = file.line(number);
        if (line.begin == line.end) {
            return {};
        }
        span.end = std::min(span.end, line.end);
        const Shown before = shown_tail(file.text({span.file, line.begin, span.begin}));
        const Shown marked = shown(file.text(span), context_characters);
        const Shown after = shown(file.text({span.file, span.end, line.end}), context_characters);
        const std::string gutter = fmt::format("{:>5}", number);
        const std::string underline = '^' + std::string(std::max<std::size_t>(marked.cells, 1) - 1, '~');
        return fmt::format("{} | {}{}{}\n{} | {}{}\n", gutter, before.text, marked.text, after.text,
                           std::string(gutter.size(), ' '), std::string(before.cells, ' '), paint(underline, style));
    }

    const SourceSet& sources_;
    bool colour_;
};

}  // namespace

std::string printable(std::string_view text) {
    return shown(text, text.size()).text;
}

std::string render_text(const Diagnostic& diagnostic, const SourceSet& sources, bool colour) {
    return TextReport(sources, colour).render(diagnostic);
}

std::string render_text(std::span<const Diagnostic> diagnostics, const SourceSet& sources, bool colour) {
    std::string text;
    for (const Diagnostic& diagnostic : diagnostics) {
        text += render_text(diagnostic, sources, colour);
    }
    return text;
}

}  // namespace vidlang
