#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "ast/source/diagnostic_output.h"
#include "backends/api/loader/modules.h"
#include "backends/core/timeline/edit.h"
#include "cli/console/quantities.h"
#include "cli/console/streams.h"
#include "cli/options/arguments.h"
#include "cli/subcommands.h"

namespace vidlang {
namespace {

using Json = nlohmann::ordered_json;

const char* transfer_name(Transfer transfer) {
    if (transfer == Transfer::sdr) {
        return "sdr";
    }
    return transfer == Transfer::pq ? "pq" : "hlg";
}

/// What `open` does to the stored picture.
std::vector<std::string> corrections_of(const PictureStream& picture) {
    std::vector<std::string> corrections;
    const auto note = [&](bool applies, const char* words) {
        if (applies) {
            corrections.emplace_back(words);
        }
    };
    note(picture.interlaced, "deinterlaced");
    note(picture.orientation != Orientation{}, "turned upright");
    note(picture.orientation.applied_to(picture.stored) != picture.size, "pixels made square");
    note(picture.transfer != Transfer::sdr, "HDR tone-mapped");
    note(picture.full_range, "full range made limited");
    return corrections;
}

std::string picture_rows(const PictureStream& picture) {
    std::string text = fmt::format("  picture  {}x{}, {}, {} {}, {}{}\n", picture.size.width, picture.size.height,
                                   picture.still ? "still" : picture.rate.decimal() + " fps", picture.codec,
                                   picture.pixel_format, name_of(picture.matrix), picture.alpha ? ", alpha" : "");
    if (const std::vector<std::string> corrections = corrections_of(picture); !corrections.empty()) {
        text += fmt::format("           {}\n", fmt::join(corrections, ", "));
    }
    return text;
}

std::string source_text(const SourcePtr& source) {
    std::string text = fmt::format("{}\n  format   {}\n  length   {}\n", printable(source->shown), source->container,
                                   time_text(edit::open(source).length()));
    text += source->picture ? picture_rows(*source->picture) : "  picture  none\n";
    for (std::size_t index = 0; index < source->sounds.size(); ++index) {
        const SoundStream& sound = source->sounds[index];
        text += fmt::format("  sound {:<2} {} Hz, {}, {}, from {} to {}\n", index, sound.rate,
                            count_text(sound.channels, "channel"), sound.codec, time_text(sound.start),
                            time_text(sound.end));
    }
    text += source->sounds.empty() ? "  sound    none\n" : "";
    return text + (source->cut_off ? fmt::format("  damage   the data ends at {}\n", time_text(*source->cut_off)) : "");
}

Json picture_json(const PictureStream& picture) {
    return {{"width", picture.size.width},
            {"height", picture.size.height},
            {"fps", picture.still ? Json() : Json(picture.rate.fraction())},
            {"codec", picture.codec},
            {"pixel_format", picture.pixel_format},
            {"matrix", name_of(picture.matrix)},
            {"transfer", transfer_name(picture.transfer)},
            {"full_range", picture.full_range},
            {"interlaced", picture.interlaced},
            {"alpha", picture.alpha}};
}

Json source_json(const SourcePtr& source) {
    Json sounds = Json::array();
    for (const SoundStream& sound : source->sounds) {
        sounds.push_back({{"rate", sound.rate},
                          {"channels", sound.channels},
                          {"codec", sound.codec},
                          {"start", sound.start.to_double()},
                          {"end", sound.end.to_double()}});
    }
    return {{"file", source->shown},
            {"format", source->container},
            {"length", edit::open(source).length().to_double()},
            {"cut_off", source->cut_off ? Json(source->cut_off->to_double()) : Json()},
            {"picture", source->picture ? picture_json(*source->picture) : Json()},
            {"sounds", sounds}};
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
