#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "ast/source/diagnostic_output.h"
#include "backends/api/loader/modules.h"
#include "backends/core/timeline/edit.h"
#include "cli/console/quantities.h"
#include "cli/console/streams.h"
#include "cli/info_metadata.h"
#include "cli/options/arguments.h"
#include "cli/subcommands.h"

namespace vidlang {
namespace {

using Json = nlohmann::ordered_json;

/// What `open` does to the stored frame.
std::vector<std::string> corrections_of(const VideoStream& video) {
    std::vector<std::string> corrections;
    const auto note = [&](bool applies, const char* words) {
        if (applies) {
            corrections.emplace_back(words);
        }
    };
    note(video.interlaced, "deinterlaced");
    note(video.orientation != Orientation{}, "turned upright");
    note(video.orientation.applied_to(video.stored) != video.size, "pixels made square");
    note(video.colour.is_hdr(), "HDR tone-mapped");
    note(!video.colour.is_hdr() && video.colour.gamut() != Primaries::bt709, "wide gamut converted");
    note(video.colour.full_range, "full range made limited");
    return corrections;
}

std::string video_rows(const VideoStream& video) {
    std::string text = fmt::format("  picture  {}x{}, {}, {} {}, {}{}\n", video.size.width, video.size.height,
                                   video.still ? "still" : video.rate.decimal() + " fps", video.codec,
                                   video.pixel_format, name_of(video.colour.matrix), video.alpha ? ", alpha" : "");
    if (const std::vector<std::string> corrections = corrections_of(video); !corrections.empty()) {
        text += fmt::format("           {}\n", fmt::join(corrections, ", "));
    }
    return text;
}

std::string source_text(const SourcePtr& source) {
    std::string text = fmt::format("{}\n  format   {}\n  length   {}\n", printable(source->shown), source->container,
                                   time_text(edit::open(source).length()));
    text += source->video ? video_rows(*source->video) : "  picture  none\n";
    for (std::size_t index = 0; index < source->audio_streams.size(); ++index) {
        const AudioStream& audio = source->audio_streams[index];
        text += fmt::format("  sound {:<2} {} Hz, {}, {}, from {} to {}{}\n", index, audio.rate,
                            count_text(audio.channels, "channel"), audio.codec, time_text(audio.heard_from()),
                            time_text(audio.heard_until()), label_suffix(source->metadata.audio_labels.at(index)));
    }
    text += source->audio_streams.empty() ? "  sound    none\n" : "";
    text += metadata_rows(*source);
    return text + (source->cut_off ? fmt::format("  damage   the data ends at {}\n", time_text(*source->cut_off)) : "");
}

Json video_json(const VideoStream& video) {
    return {{"width", video.size.width},
            {"height", video.size.height},
            {"fps", video.still ? Json() : Json(video.rate.fraction())},
            {"codec", video.codec},
            {"pixel_format", video.pixel_format},
            {"matrix", name_of(video.colour.matrix)},
            {"transfer", name_of(video.colour.transfer)},
            {"full_range", video.colour.full_range},
            {"interlaced", video.interlaced},
            {"alpha", video.alpha}};
}

Json source_json(const SourcePtr& source) {
    Json audio_streams = Json::array();
    for (const AudioStream& audio : source->audio_streams) {
        audio_streams.push_back({{"rate", audio.rate},
                                 {"channels", audio.channels},
                                 {"codec", audio.codec},
                                 {"start", audio.heard_from().to_double()},
                                 {"end", audio.heard_until().to_double()}});
        audio_streams.back().update(label_json(source->metadata.audio_labels.at(audio_streams.size() - 1)));
    }
    Json json{{"file", source->shown},
              {"format", source->container},
              {"length", edit::open(source).length().to_double()},
              {"cut_off", source->cut_off ? Json(source->cut_off->to_double()) : Json()},
              {"picture", source->video ? video_json(*source->video) : Json()},
              {"sounds", audio_streams}};
    json.update(metadata_json(*source));
    return json;
}

int describe_files(const Arguments& arguments) {
    if (arguments.operands().empty()) {
        throw UsageError("a media file is needed");
    }
    const bool as_json = arguments.text("format") == "json";
    Modules modules;
    Json files = Json::array();
    int status = exit_done;
    for (const std::string& path : arguments.operands()) {
        std::string text;
        try {
            const SourcePtr source = modules.probe().inspect(path);
            files.push_back(source_json(source));
            text = source_text(source);
        } catch (const Fault& fault) {
            write_error(fault.what(), fault.hint());
            files.push_back({{"file", path}, {"error", fault.what()}});
            status = exit_fault;
        }
        write_output(as_json ? "" : text);
        flush_output();
    }
    if (as_json) {
        // File names need not be UTF-8.
        write_output(Json{{"version", 1}, {"files", files}}.dump(2, ' ', false, Json::error_handler_t::replace) + '\n');
    }
    return status;
}

}  // namespace

Subcommand info_command() {
    return {.name = "info",
            .operands = "FILE...",
            .summary = "Show what `open` sees in media files",
            .options = {{"format", 0, "FORMAT", "Write text or JSON", {"text", "json"}}},
            .run = describe_files};
}

}  // namespace vidlang
