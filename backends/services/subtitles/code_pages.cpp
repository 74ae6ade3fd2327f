#include "backends/services/subtitles/code_pages.h"

#include <algorithm>
#include <cstdint>
#include <memory>

#include <iconv.h>
#include <uchardet.h>

#include "backends/core/base/text_encoding.h"
#include "backends/core/base/utf8.h"

namespace vidlang {
namespace {

constexpr const char* western_code_page = "windows-1252";

struct CloseConverter {
    void operator()(void* converter) const { iconv_close(converter); }
};
using Converter = std::unique_ptr<void, CloseConverter>;

/// Null for an unknown name. To iconv, an empty name means the locale's, and a slash starts options.
Converter converter_from(const std::string& code_page) {
    if (code_page.empty() || code_page.find_first_of(std::string("/\0", 2)) != std::string::npos) {
        return nullptr;
    }
    iconv_t converter = iconv_open("UTF-8", code_page.c_str());
    return Converter(reinterpret_cast<std::intptr_t>(converter) == -1 ? nullptr : converter);
}

/// A byte that the code page lacks becomes U+FFFD.
std::string converted(std::string bytes, const Converter& converter) {
    std::string text;
    std::string block(4096, '\0');
    char* in = bytes.data();
    std::size_t in_left = bytes.size();
    for (bool done = false; !done;) {
        done = in_left == 0;  // The last round flushes a letter that was held back for a combining mark.
        char* out = block.data();
        std::size_t out_left = block.size();
        const bool failed = iconv(converter.get(), done ? nullptr : &in, &in_left, &out, &out_left) == SIZE_MAX;
        const bool bad_byte = failed && errno != E2BIG && !done;
        text.append(block.data(), out);
        if (bad_byte) {
            append_utf8(text, U'\uFFFD');
            ++in;
            --in_left;
        }
    }
    return text;
}

bool is_usual_in_western(char32_t character) {
    constexpr std::u32string_view usual = U"àáâãäåæçèéêëíîïñóôõöøùúûüßœÀÁÂÃÄÅÆÇÈÉÊÍÑÓÔÕÖØÚÜ¡¿«»‘’“”…–—€£°\u00A0";
    return usual.find(character) != std::u32string_view::npos;
}

/// A few scattered accents are too little for statistics, and are most often Western.
bool is_lightly_accented(std::string_view as_western) {
    constexpr int enough_for_statistics = 40;
    int accents = 0;
    int in_a_row = 0;
    while (!as_western.empty()) {
        const char32_t character = take_character(as_western).value_or(0);
        in_a_row = character > 0x7F ? in_a_row + 1 : 0;
        if (in_a_row > 0 && (in_a_row > 3 || ++accents > enough_for_statistics || !is_usual_in_western(character))) {
            return false;
        }
    }
    return true;
}

/// UTF-8 into which something was pasted from Windows-1252, or in which a byte was lost. Nothing for other text.
std::optional<std::string> mended_utf8(std::string_view bytes) {
    const bool is_marked = bytes.starts_with("\uFEFF");
    std::string text;
    std::size_t whole = 0;
    std::size_t stray = 0;
    // A legacy code page spells valid UTF-8 only by chance, and then amid bytes that are not.
    std::size_t clean_runs = 0;
    std::size_t broken_runs = 0;
    while (!bytes.empty()) {
        const auto run_end = std::find_if(bytes.begin(), bytes.end(), [](char byte) { return (byte & 0x80) == 0; });
        std::string_view run = bytes.substr(0, run_end - bytes.begin());
        if (run.empty()) {
            text += bytes[0];
            bytes.remove_prefix(1);
            continue;
        }
        bytes.remove_prefix(run.size());
        ++(is_utf8(run) ? clean_runs : broken_runs);
        while (!run.empty()) {
            const char32_t western = windows_1252_character(run[0]);
            const auto character = take_character(run);
            ++(character ? whole : stray);
            append_utf8(text, character.value_or(is_usual_in_western(western) ? western : U'\uFFFD'));
        }
    }
    const bool is_likely = whole > 4 * stray || (clean_runs >= broken_runs && whole >= stray) ||
                           (clean_runs > 0 && is_lightly_accented(text));
    return is_marked || is_likely ? std::optional(std::move(text)) : std::nullopt;
}

/// Recorders and recovered disks fill a file's last block with zeros.
std::string_view without_zero_padding(std::string_view bytes) {
    const std::size_t size = bytes.find_last_not_of('\0') + 1;
    const std::string_view filled = bytes.substr(0, size);
    // In UTF-16 and UTF-32, the last character may itself end in zeros.
    const bool is_wide = filled.find('\0') != std::string_view::npos;
    const std::size_t unit = filled.find(std::string_view("\0\0\0", 3)) != std::string_view::npos ? 4 : 2;
    return is_wide ? bytes.substr(0, (size + unit - 1) / unit * unit) : filled;
}

/// Files that pass for one of these standards were nearly always saved in Windows' superset of it.
std::string widened(const std::string& name) {
    constexpr std::pair<std::string_view, const char*> supersets[] = {
        {"iso-8859-1", western_code_page},
        {"iso-8859-15", western_code_page},
        {"iso-8859-9", "windows-1254"},
        {"iso-8859-8", "windows-1255"},
        {"iso-8859-3", "windows-1254"},
        {"tis-620", "windows-874"},
        {"shift_jis", "cp932"},
        {"euc-kr", "cp949"},
        {"uhc", "cp949"},
        {"mac-cyrillic", "windows-1251"},
    };
    const auto* found =
        std::find_if(std::begin(supersets), std::end(supersets), [&](const auto& pair) { return pair.first == name; });
    return found == std::end(supersets) ? name : found->second;
}

std::string likeliest_code_page(std::string_view bytes, std::string_view as_western) {
    const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(), uchardet_delete);
    if (is_lightly_accented(as_western) || uchardet_handle_data(detector.get(), bytes.data(), bytes.size()) != 0) {
        return western_code_page;
    }
    uchardet_data_end(detector.get());
    const std::string name = widened(ascii_lower(uchardet_get_charset(detector.get())));
    return is_code_page(name) && name != "utf-8" ? name : western_code_page;
}

}  // namespace

bool is_code_page(const std::string& name) {
    return converter_from(name) != nullptr;
}

SubtitleText decode_subtitles(std::string_view bytes, const std::optional<std::string>& code_page) {
    bytes = without_zero_padding(bytes);
    DecodedText decoded = decode_text(bytes);
    if (decoded.encoding != TextEncoding::windows_1252) {
        return {std::move(decoded.text)};
    }
    if (const auto mended = code_page ? std::nullopt : mended_utf8(bytes)) {
        return {decode_text(*mended).text, "utf-8"};
    }
    const std::string chosen = code_page ? *code_page : likeliest_code_page(bytes, decoded.text);
    if (const Converter converter = converter_from(chosen)) {
        decoded = decode_text(converted(std::string(bytes), converter));
    }
    return {std::move(decoded.text), code_page ? "" : chosen};
}

}  // namespace vidlang
