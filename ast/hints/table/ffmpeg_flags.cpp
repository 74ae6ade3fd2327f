#include <algorithm>
#include <map>
#include <utility>

#include <fmt/format.h>

#include "ast/builtins/catalogue.h"
#include "ast/hints/table/rewriters.h"

namespace vidlang::rewriters {
namespace {

/// Turns the arguments of `ffmpeg` into stages of a pipeline and options of `export`. Filters and values keep FFmpeg's
/// spelling, which other habits then rewrite.
class FfmpegArguments {
public:
    /// False if there is one that VidLang has no plain equal of.
    bool read(std::string_view text) {
        static const Pattern word(R"~((?|"([^"]*)"|(\S+)))~");
        std::string flag;
        for (auto found = word.find(text); found; found = word.find(text, found->end)) {
            const std::string& value = (*found)[1];
            if (!flag.empty()) {
                if (!take(std::exchange(flag, {}), value)) {
                    return false;
                }
            } else if (!value.starts_with('-')) {
                outputs.push_back(value);
            } else if (const std::size_t equals = value.find('='); equals != std::string::npos) {
                if (!take(without_dashes(value.substr(0, equals)), value.substr(equals + 1))) {
                    return false;
                }
            } else if (!take_switch(value)) {
                flag = without_dashes(value);
            }
        }
        return flag.empty();
    }

    /// Each ends in " |> ".
    std::string stages() const {
        std::string range;
        if (!start_.empty() || !end_.empty() || !length_.empty()) {
            const std::string after_length = start_.empty() ? length_ : fmt::format("({} + {})", start_, length_);
            const std::string end = length_.empty() ? end_ : after_length;
            range = fmt::format("cut {}{}{} |> ", start_.empty() ? "0" : start_, end.empty() ? "" : " ", end);
        }
        for (const std::string& filter : filters_) {
            range += repeats_video_filter(filter) ? "" : filter + " |> ";
        }
        return range;
    }

    std::vector<std::string> inputs;
    std::vector<std::string> outputs;
    std::string options;

private:
    static std::string without_dashes(const std::string& flag) {
        return flag.substr(std::min(flag.find_first_not_of('-'), flag.size()));
    }

    /// FFmpeg needs a filter for the video and another for the audio, where one command changes both.
    bool repeats_video_filter(const std::string& filter) const {
        static const std::map<std::string, std::string> for_video{
            {"areverse", "reverse"}, {"atempo", "setpts"}, {"afade", "fade"}, {"atrim", "trim"}};
        const auto name_of = [](const std::string& text) { return text.substr(0, text.find('=')); };
        const auto twin = for_video.find(name_of(filter));
        return twin != for_video.end() && std::ranges::count(filters_, twin->second, name_of) > 0;
    }

    bool take_switch(const std::string& flag) {
        if (flag == "-an" || flag == "-vn") {
            filters_.emplace_back(flag == "-an" ? "picture" : "sound");
            return true;
        }
        return flag == "-y" || flag == "-hide_banner" || flag == "-nostdin";
    }

    bool take(const std::string& flag, const std::string& value) {
        const std::map<std::string_view, std::string*> times{{"ss", &start_}, {"to", &end_}, {"t", &length_}};
        if (flag == "i") {
            inputs.push_back(value);
            is_sought_on_input_ = !start_.empty();
        } else if (flag == "to" && is_sought_on_input_) {
            // The output's clock then starts at the point that was sought.
            length_ = value;
        } else if (flag == "map" && (value == "a" || value == "0:a" || value == "v" || value == "0:v")) {
            take_switch(value.ends_with('a') ? "-vn" : "-an");
        } else if (const auto time = times.find(flag); time != times.end()) {
            *time->second = value;
        } else if (flag == "vf" || flag == "af" || flag == "filter:v" || flag == "filter:a") {
            std::ranges::move(comma_separated(value), std::back_inserter(filters_));
        } else if (flag == "s") {
            filters_.push_back("resize " + value);
        } else if (!is_default(flag, value)) {
            return take_option(flag, value);
        }
        return true;
    }

    /// What an export does without being asked, or has no need of.
    static bool is_default(const std::string& flag, const std::string& value) {
        return flag == "movflags" || flag == "loglevel" || flag == "v" || flag == "threads" || flag == "tag:v" ||
               flag == "q:a" || flag == "q:v" || (flag == "map" && value == "0") ||
               (flag == "pix_fmt" && value == "yuv420p") || ((flag == "c:a" || flag == "acodec") && value == "copy") ||
               ((flag == "frames:v" || flag == "vframes") && value == "1");
    }

    bool take_option(const std::string& flag, const std::string& value) {
        static const std::map<std::string_view, std::string_view> labels{
            {"c", "codec"},           {"c:v", "codec"},          {"vcodec", "codec"}, {"codec:v", "codec"},
            {"c:a", "audio_codec"},   {"acodec", "audio_codec"}, {"b:v", "bitrate"},  {"b", "bitrate"},
            {"b:a", "audio_bitrate"}, {"ab", "audio_bitrate"},   {"r", "fps"},        {"framerate", "fps"},
            {"ar", "sample_rate"},    {"ac", "channels"},        {"fs", "size"},      {"codec:a", "audio_codec"}};
        const auto label = labels.find(flag);
        const Parameter* option = find_command("export")->option(label != labels.end() ? label->second : flag);
        if (option != nullptr) {
            options += fmt::format(" {0}: {1}{2}{1}", option->name, option->takes == Takes::string ? "\"" : "", value);
        }
        return option != nullptr;
    }

    bool is_sought_on_input_ = false;
    std::string start_;
    std::string end_;
    std::string length_;
    std::vector<std::string> filters_;
};

}  // namespace

Text ffmpeg_command(const Match& match) {
    FfmpegArguments arguments;
    if (!arguments.read(match[1]) || arguments.inputs.size() != 1 || arguments.outputs.size() != 1) {
        return std::nullopt;
    }
    return fmt::format(R"(open "{}" |> {}export "{}"{})", arguments.inputs[0], arguments.stages(), arguments.outputs[0],
                       arguments.options);
}

Text export_flags(const Match& match) {
    FfmpegArguments arguments;
    if (!arguments.read(match[4]) || !arguments.inputs.empty() || !arguments.outputs.empty()) {
        return std::nullopt;
    }
    const std::string stages = arguments.stages();
    if (stages.empty() && !match[1].empty()) {
        return match.filled("export $1 $3") + arguments.options;
    }
    std::string input = match[2];
    if (input.empty() && !stages.empty()) {
        input = (match[1].empty() ? "stream" : match[1]) + " |> ";
    }
    return fmt::format("{}{}export {}{}", input, stages, match[3], arguments.options);
}

}  // namespace vidlang::rewriters
