#include "ast/source/decoding.h"

#include <algorithm>

#include <fmt/format.h>

#include "ast/source/script_limits.h"
#include "backends/core/base/utf8.h"

namespace vidlang {
namespace {

Span first_beyond_ascii(const SourceFile& file) {
    const std::string& text = file.text();
    const auto begin = std::find_if(text.begin(), text.end(), [](char byte) { return (byte & 0x80) != 0; });
    const auto end = begin == text.end() ? begin : std::find_if_not(begin + 1, text.end(), is_continuation_byte);
    return {file.id(), static_cast<std::uint32_t>(begin - text.begin()),
            static_cast<std::uint32_t>(end - text.begin())};
}

}  // namespace

const SourceFile& decode_script(std::string name, std::string_view bytes, SourceSet& sources,
                                Diagnostics& diagnostics) {
    const bool too_large = bytes.size() > max_script_bytes;
    DecodedText decoded = decode_text(too_large ? bytes.substr(0, sniffed_bytes) : bytes);
    const SourceFile& file = sources.add(std::move(name), too_large ? std::string() : std::move(decoded.text));
    if (decoded.encoding == TextEncoding::binary) {
        diagnostics.report(Code::not_a_script, {file.id()},
                           "this looks like a media or other binary file, not a script",
                           fmt::format("a script is text that names its media: open \"{}\"", file.name()));
    } else if (too_large) {
        diagnostics.report(Code::limit, {file.id()},
                           fmt::format("this script is over the size limit of {} MB", max_script_bytes >> 20U));
    } else if (decoded.encoding == TextEncoding::windows_1252) {
        diagnostics.report(Code::guessed_encoding, first_beyond_ascii(file),
                           "this script is not UTF-8, so it was read as Windows-1252", "save it as UTF-8");
    }
    return file;
}

}  // namespace vidlang
