#include <cstdint>
#include <cstdlib>
#include <functional>
#include <string>

#include "ast/data/cube_file.h"
#include "ast/data/data_error.h"
#include "ast/data/json_values.h"
#include "ast/data/ranges.h"
#include "ast/data/table.h"
#include "ast/data/transcript.h"
#include "ast/data/typed_number.h"
#include "ast/values/strings.h"
#include "backends/core/base/fault.h"
#include "backends/core/base/utf8.h"
#include "backends/core/effects/catalogue.h"
#include "backends/core/effects/effect_pass.h"
#include "backends/core/native/native_chains.h"
#include "backends/core/pixels/paint.h"
#include "backends/services/subtitles/caption_pages.h"
#include "backends/services/subtitles/code_pages.h"
#include "backends/services/subtitles/substation.h"

namespace vidlang::test {
namespace {

void require(bool holds) {
    if (!holds) {
        std::abort();
    }
}

/// Bad input must end in one of the two errors that become diagnostics, so whatever else is thrown is a bug.
void attempt(const std::function<void()>& work) {
    try {
        work();
    } catch (const DataError& error) {
        require(is_utf8(error.what()));
    } catch (const Fault& fault) {
        require(is_utf8(fault.what()));
    }
}

void use(const Value& value) {
    require(is_utf8(value_text(value)));
    ranges_in(value);
}

void check_words(const std::vector<TextRange>& words) {
    for (const TextRange& word : words) {
        require(word.from <= word.to && !word.text.empty() && is_utf8(word.text));
    }
}

void use_cues(const CueSheet& sheet) {
    require(!sheet.cues.empty() || !sheet.problems.empty());
    for (const Cue& cue : sheet.cues) {
        const std::vector<TextRange> words = timed_words(loose_words(plain_text(cue), cue.marks), cue.from, cue.to);
        check_words(words);
        for (const Cue& page : caption_pages(words, 3, {})) {
            require(page.from < page.to && is_utf8(plain_text(page)));
        }
    }
}

/// Any text, once it is quoted, must come back as that one cell.
void check_quoting(const std::string& text) {
    std::string quoted = "a,b\n\"";
    for (const char letter : text) {
        quoted.append(letter == '"' ? 2 : 1, letter);
    }
    const ListValue rows = read_table(quoted + "\",1\n", "t.csv", {',', 1});
    require(rows.size() == 1 && value_text(rows[0].as<RecordValue>()[0]) == text);
}

void check_file_name(const std::string& text) {
    const std::string name = safe_file_name(text);
    require(!name.empty() && name.size() < 250 && name[0] != '.' && is_utf8(name) &&
            name.find_first_of("/\\{}\n\t") == std::string::npos);
}

/// No table that is accepted may lead the kernel outside it.
void use_lut(Lut lut) {
    const FrameBuffer from({2, 2}, {});
    const FrameBuffer to({2, 2}, {});
    const FramePass grade = effect_pass({{&effects::lut, {{1}}, std::make_shared<Lut>(std::move(lut))}}, {});
    for (const Rgba colour : {Rgba{0, 0, 0}, Rgba{255, 255, 255}, Rgba{250, 10, 128}}) {
        fill(from.planes(), colour);
        grade(from.planes(), to.planes(), 0);
    }
}

/// What FFmpeg is given for one filter must read as that one filter again.
void check_native_chain(const NativeChain& chain) {
    for (const NativeFilter& filter : chain) {
        NativeChain again;
        attempt([&] { again = read_ffmpeg_chain(ffmpeg_text(filter)); });
        require(again.size() == 1 && again[0].name == filter.name);
    }
}

void read_every_way(const std::string& text) {
    attempt([&] { use(read_table(text, "t.csv")); });
    attempt([&] { use(read_lines(text, "t.txt")); });
    attempt([&] { use(read_json(text, "t.jsonl", true).value); });
    attempt([&] {
        const Value json = read_json(text, "t.json").value;
        attempt([&] { use(json); });
        check_words(read_transcript(json, "t.json", true));
        check_words(read_transcript(json, "t.json", false));
    });
    attempt([&] { use_cues(is_substation(text) ? parse_substation(text) : parse_cues(text)); });
    attempt([&] {
        const SubstationSheet sheet = check_substation(text);
        require(sheet.fault || !sheet.script.events.empty());
    });
    attempt([&] { typed_number(text, {Rational(30000, 1001)}); });
    attempt([&] { typed_number(text, {.decimal = ','}); });
    attempt([&] { use_lut(read_cube(text)); });
    attempt([&] { check_native_chain(read_ffmpeg_chain(text)); });
    attempt([&] { read_gst_chain(text); });
    check_quoting(text);
    check_file_name(text);
}

}  // namespace
}  // namespace vidlang::test

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer calls it by this name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    vidlang::test::read_every_way(vidlang::decode_subtitles({reinterpret_cast<const char*>(data), size}).text);
    return 0;
}
