#include "ast/data/transcript.h"

#include <algorithm>
#include <iterator>
#include <optional>

#include <fmt/format.h>

#include "ast/data/data_error.h"
#include "ast/data/typed_number.h"
#include "ast/values/strings.h"
#include "backends/core/base/utf8.h"

namespace vidlang {
namespace {

template <class Kind>
std::optional<Kind> member(const RecordValue& record, std::string_view name) {
    const std::optional<Value> value = record.get(name);
    return value && value->if_is<Kind>() != nullptr ? std::optional(value->as<Kind>()) : std::nullopt;
}

std::vector<RecordValue> records_in(const std::optional<ListValue>& list, const std::string& file) {
    std::vector<RecordValue> records;
    for (std::size_t at = 0; list && at < list->size(); ++at) {
        const Value item = (*list)[at];
        if (item.if_is<RecordValue>() == nullptr) {
            throw DataError(
                Code::bad_subtitles,
                fmt::format("\"{}\" has {} where a segment or a word should be", file, a_type(type_of(item))),
                "each is an object with start, end and text");
        }
        records.push_back(item.as<RecordValue>());
    }
    return records;
}

std::optional<Rational> number_in(const RecordValue& record, std::string_view name) {
    const std::optional<StringValue> text = member<StringValue>(record, name);
    try {
        return text ? typed_number(text->view()) : member<Rational>(record, name);
    } catch (const DataError& error) {
        throw DataError(error.code(), fmt::format("in the field \"{}\" of {}, {}", name, record.place(), error.what()),
                        error.hint());
    }
}

/// Its text is not yet stripped, since a space at the start marks a new word.
LooseWord stated_in(const RecordValue& record) {
    LooseWord stated{number_in(record, "start"), number_in(record, "end")};
    if (const auto offsets = member<RecordValue>(record, "offsets")) {
        const auto seconds = [](std::optional<Rational> ms) { return ms ? std::optional(*ms / 1000) : std::nullopt; };
        stated = {seconds(number_in(*offsets, "from")), seconds(number_in(*offsets, "to"))};
    }
    // Python's floats leave a tail: 3.9000000000000004.
    for (std::optional<Seconds>* time : {&stated.from, &stated.to}) {
        *time = *time ? std::optional(Seconds((**time * 1'000'000).round(), 1'000'000)) : std::nullopt;
    }
    for (const char* name : {"text", "word"}) {
        if (const std::optional<Value> text = record.get(name)) {
            stated.text = value_text(*text);
        }
    }
    return stated;
}

TextRange segment_of(const RecordValue& record) {
    const LooseWord stated = stated_in(record);
    if (!stated.from || !stated.to) {
        throw DataError(
            Code::bad_subtitles,
            fmt::format("{} has no time in the field \"{}\"", record.place(), stated.from ? "end" : "start"),
            "a transcript needs times; ask Whisper for JSON with timestamps");
    }
    return {*stated.from, std::max(*stated.from, *stated.to), std::string(stripped(stated.text))};
}

/// Whether a token of whisper.cpp is the rest of a word. Chinese and Japanese have no spaces to go by.
bool continues_word(std::string_view token) {
    const char32_t first = token.empty() ? U' ' : take_character(token).value_or(0);
    const bool is_ideograph = (first >= 0x3040 && first < 0xA000) || first >= 0x20000;
    return first != ' ' && !is_ideograph;
}

std::string without_spaces(std::string text) {
    std::erase_if(text, [](char letter) { return letter == ' ' || letter == '\n'; });
    return text;
}

/// Empty unless they spell the segment's text. whisper.cpp may cut a character in two between its tokens.
std::vector<LooseWord> words_of_tokens(const ListValue& tokens, const std::string& text) {
    std::vector<LooseWord> words;
    std::string spelled;
    for (std::size_t at = 0; at < tokens.size(); ++at) {
        const Value token = tokens[at];
        const auto* record = token.if_is<RecordValue>();
        LooseWord part = record != nullptr ? stated_in(*record) : LooseWord{};
        if (part.text.empty() || part.text.starts_with("[_") || part.text.starts_with("<|")) {
            continue;
        }
        spelled += part.text;
        if (words.empty() || !continues_word(part.text)) {
            words.push_back(std::move(part));
        } else {
            words.back().text += part.text;
            words.back().to = part.to;
        }
    }
    return without_spaces(spelled) == without_spaces(text) ? words : std::vector<LooseWord>();
}

void append_words(const RecordValue& segment, const std::string& file, std::vector<TextRange>& all) {
    const TextRange whole = segment_of(segment);
    std::vector<LooseWord> words;
    for (const RecordValue& word : records_in(member<ListValue>(segment, "words"), file)) {
        words.push_back(stated_in(word));
    }
    if (const auto tokens = member<ListValue>(segment, "tokens"); tokens && words.empty()) {
        words = words_of_tokens(*tokens, whole.text);
    }
    for (LooseWord& word : words) {
        word.text = std::string(stripped(word.text));
    }
    std::erase_if(words, [](const LooseWord& word) { return word.text.empty(); });
    std::vector<TextRange> timed =
        timed_words(words.empty() ? loose_words(whole.text) : std::move(words), whole.from, whole.to);
    std::move(timed.begin(), timed.end(), std::back_inserter(all));
}

/// The list of segments, or of the words that OpenAI's service lists apart from them.
std::optional<ListValue> entries_of(const Value& json, bool as_words) {
    const auto* top = json.if_is<RecordValue>();
    if (top == nullptr) {
        return json.if_is<ListValue>() != nullptr ? std::optional(json.as<ListValue>()) : std::nullopt;
    }
    const std::optional<ListValue> words = member<ListValue>(*top, "words");
    std::optional<ListValue> segments = member<ListValue>(*top, "segments");
    segments = segments ? segments : member<ListValue>(*top, "transcription");
    return (as_words && words && words->size() > 0) || !segments ? words : segments;
}

}  // namespace

std::vector<TextRange> read_transcript(const Value& json, const std::string& file, bool as_words) {
    const std::optional<ListValue> entries = entries_of(json, as_words);
    if (!entries) {
        throw DataError(
            Code::bad_subtitles,
            fmt::format("\"{}\" is not a transcript: it has no list \"segments\", \"transcription\" or \"words\"",
                        file),
            "`cues` takes the JSON of Whisper, WhisperX and whisper.cpp; `read` takes any other");
    }
    std::vector<TextRange> all;
    for (const RecordValue& entry : records_in(entries, file)) {
        if (as_words) {
            append_words(entry, file, all);
        } else if (TextRange segment = segment_of(entry); !segment.text.empty()) {
            all.push_back(std::move(segment));
        }
    }
    return all;
}

}  // namespace vidlang
