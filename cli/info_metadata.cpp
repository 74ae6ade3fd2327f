#include "cli/info_metadata.h"

#include <fmt/format.h>

#include "ast/source/diagnostic_output.h"

namespace vidlang {

std::string label_suffix(const TrackLabel& label) {
    return label == TrackLabel{} ? "" : ", " + printable(label.described());
}

std::string metadata_rows(const Source& source) {
    const SourceMetadata& metadata = source.metadata;
    std::string text;
    const auto row = [&](const std::string& name, const std::string& words) {
        text += words.empty() ? "" : fmt::format("  {:<8} {}\n", name, words);
    };
    for (std::size_t at = 0; at < metadata.subtitles.size(); ++at) {
        row(fmt::format("subs {}", at),
            "subtitles, " + metadata.subtitles[at].codec + label_suffix(metadata.subtitles[at].label));
    }
    for (const OtherStream& other : metadata.others) {
        row("other", fmt::format("stream {}, {}, {}{}; not kept", other.index, name_of(other.kind),
                                 printable(other.codec), label_suffix({other.label.language, other.label.title})));
    }
    row("cover", metadata.cover ? metadata.cover.get().media_type() : "");
    row("view", metadata.projection.described());
    row("timecode", printable(source.timecode));
    for (const TimedText& chapter : metadata.chapters) {
        row("chapter", fmt::format("{}, \"{}\"", time_text(chapter.from), printable(chapter.plain())));
    }
    for (const auto& [key, value] : metadata.tags) {
        row("tag", printable(fmt::format("{}: {}", key, value)));
    }
    return text;
}

nlohmann::ordered_json label_json(const TrackLabel& label) {
    return {{"language", label.language},
            {"title", label.title},
            {"default", label.is_default},
            {"forced", label.is_forced}};
}

nlohmann::ordered_json metadata_json(const Source& source) {
    using JsonValue = nlohmann::ordered_json;
    const SourceMetadata& metadata = source.metadata;
    const auto or_null = [](const std::string& text) { return text.empty() ? JsonValue() : JsonValue(text); };
    JsonValue json{{"subtitles", JsonValue::array()},
                   {"other_streams", JsonValue::array()},
                   {"chapters", JsonValue::array()},
                   {"tags", metadata.tags},
                   {"timecode", or_null(source.timecode)},
                   {"cover", or_null(metadata.cover ? metadata.cover.get().media_type() : "")},
                   {"projection", or_null(metadata.projection.described())}};
    for (const SubtitleStream& subtitles : metadata.subtitles) {
        json["subtitles"].emplace_back(JsonValue{{"codec", subtitles.codec}}).update(label_json(subtitles.label));
    }
    for (const OtherStream& other : metadata.others) {
        json["other_streams"]
            .emplace_back(JsonValue{{"index", other.index}, {"kind", name_of(other.kind)}, {"codec", other.codec}})
            .update(label_json(other.label));
    }
    for (const TimedText& chapter : metadata.chapters) {
        json["chapters"].push_back(
            {{"title", chapter.plain()}, {"start", chapter.from.to_double()}, {"end", chapter.to.to_double()}});
    }
    return json;
}

}  // namespace vidlang
