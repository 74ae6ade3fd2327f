#include "backends/core/plan/encoding.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <string_view>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/core/plan/audio_choices.h"
#include "backends/core/plan/audio_codecs.h"
#include "backends/core/plan/format_options.h"
#include "backends/core/plan/named_encoder.h"

namespace vidlang {
namespace {

using enum VideoCodec;

struct FileType {
    const char* extension;
    Container container;
    AudioCodec audio;
    std::array<VideoCodec, 6> video_codecs;  ///< The default first.
};

constexpr std::array<FileType, 21> file_types{{
    {".mp4", Container::mp4, AudioCodec::aac, {h264, hevc, vp9, av1}},
    {".mov", Container::mov, AudioCodec::aac, {h264, hevc, prores}},
    {".m4v", Container::mp4, AudioCodec::aac, {h264, hevc, vp9, av1}},
    {".mkv", Container::mkv, AudioCodec::opus, {h264, hevc, vp9, av1, prores, ffv1}},
    {".webm", Container::webm, AudioCodec::opus, {vp9, av1}},
    {".ts", Container::ts, AudioCodec::aac, {h264, hevc}},
    {".m3u8", Container::hls, AudioCodec::aac, {h264, hevc}},
    {".gif", Container::gif, AudioCodec::none, {gif}},
    {".webp", Container::webp, AudioCodec::none, {webp}},
    {".wav", Container::wav, AudioCodec::pcm, {}},
    {".flac", Container::flac, AudioCodec::flac, {}},
    {".mp3", Container::mp3, AudioCodec::mp3, {}},
    {".m4a", Container::m4a, AudioCodec::aac, {}},
    {".ogg", Container::ogg, AudioCodec::vorbis, {}},
    {".opus", Container::opus, AudioCodec::opus, {}},
    {".png", Container::png, AudioCodec::none, {png}},
    {".jpg", Container::jpg, AudioCodec::none, {jpeg}},
    {".jpeg", Container::jpg, AudioCodec::none, {jpeg}},
    {".srt", Container::srt, AudioCodec::none, {}},
    {".vtt", Container::vtt, AudioCodec::none, {}},
    {".otio", Container::otio, AudioCodec::pcm, {ffv1}},
}};

struct CodecScale {
    VideoCodec codec;
    int usual_crf;  ///< About as good as x264's 20.
    int worst_crf;  ///< 0 where the codec has no such scale.
};

constexpr std::array<CodecScale, 6> codec_scales{
    {{h264, 20, 51}, {hevc, 22, 51}, {vp9, 28, 63}, {av1, 28, 63}, {prores, 0, 0}, {ffv1, 0, 0}}};

[[noreturn]] void refuse_export(const std::string& message, const std::string& hint) {
    throw Fault(FaultKind::bad_export, message, hint);
}

const FileType& file_type_of(const std::filesystem::path& path) {
    std::string extension = path.extension().string();
    for (char& letter : extension) {
        letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
    }
    for (const FileType& type : file_types) {
        if (extension == type.extension) {
            return type;
        }
    }
    refuse_export(extension.empty() ? fmt::format("\"{}\" has no extension to choose a format by", path.string())
                                    : fmt::format("cannot export to a `{}` file", extension),
                  fmt::format("the formats are {}", fmt::join(export_extensions(), " ")));
}

const FileType& file_type_of(Container container) {
    return *std::find_if(file_types.begin(), file_types.end(),
                         [&](const FileType& t) { return t.container == container; });
}

VideoCodec chosen_codec(const FileType& type, const std::optional<std::string>& asked, const Source* source) {
    const bool follows_source = asked == source_codec;
    if (!asked || (follows_source && source == nullptr)) {
        return type.video_codecs[0];
    }
    const std::string& name = follows_source ? source->video->codec : *asked;
    if (follows_source && name == name_of(dnxhd) &&
        (type.container == Container::mov || type.container == Container::mkv)) {
        return dnxhd;
    }
    std::vector<const char*> allowed;
    for (const CodecScale& scale : codec_scales) {
        if (std::find(type.video_codecs.begin(), type.video_codecs.end(), scale.codec) != type.video_codecs.end()) {
            if (name == name_of(scale.codec)) {
                return scale.codec;
            }
            allowed.push_back(name_of(scale.codec));
        }
    }
    if (follows_source) {
        refuse_export(
            fmt::format("\"{}\" is {}, which cannot be written to a `{}` file", source->shown, name, type.extension),
            allowed.empty() ? "leave `codec:` out"
                            : fmt::format("leave `codec:` out, or choose one of {}", fmt::join(allowed, ", ")));
    }
    refuse_export(fmt::format("a `{}` file cannot hold the codec \"{}\"", type.extension, name),
                  allowed.empty() ? "leave `codec:` out" : fmt::format("it can hold {}", fmt::join(allowed, ", ")));
}

/// A named encoder decides the codec. Without one or `codec:`, it is the container's first that can do what is asked.
VideoCodec video_codec_for(const FileType& type, const ExportOptions& options, const Source* source) {
    const VideoCodec usual = chosen_codec(type, options.codec, source);
    if (options.encoder && type.video_codecs[1] != none) {
        return video_codec_of_encoder(*options.encoder);
    }
    if (options.codec || usual != h264) {
        return usual;
    }
    if (options.alpha && type.container != Container::mp4 && !is_transport_stream(type.container)) {
        return type.container == Container::mov ? prores : vp9;
    }
    return options.hdr.value_or(false) ? hevc : usual;
}

void check_pixel_options(const Encoding& encoding, const FileType& type, const ExportOptions& options) {
    const bool hdr = options.hdr.value_or(false);
    if (options.depth && *options.depth != 8 && *options.depth != 10) {
        refuse_export("`depth:` is 8 or 10", "it counts the bits of each sample");
    }
    if ((hdr || options.depth == 10) && type.video_codecs[1] == none) {
        refuse_export(fmt::format("a `{}` file cannot hold {}", type.extension, hdr ? "HDR" : "10-bit video"),
                      "`.mp4`, `.mov`, `.mkv` and `.webm` can");
    }
    if (hdr && options.depth == 8) {
        refuse_export("HDR needs 10 bits", "leave `depth:` out");
    }
    const VideoCodec codec = encoding.video;
    const bool holds_alpha = codec == png || codec == gif || codec == webp || codec == prores || codec == ffv1 ||
                             (codec == vp9 && type.container != Container::mp4 && options.depth != 10 && !hdr);
    if (options.alpha && !holds_alpha) {
        refuse_export(
            fmt::format("{}a `{}` file cannot hold transparency",
                        type.video_codecs[1] == none
                            ? ""
                            : fmt::format("{}{} in ", options.depth == 10 || hdr ? "10-bit " : "", name_of(codec)),
                        type.extension),
            "`.png`, `.gif`, `.webp`, 8-bit `.webm`, ProRes in `.mov` and FFV1 in `.mkv` can");
    }
}

int chosen_preset(const std::string& name) {
    const auto& names = preset_names();
    const auto found = std::find(names.begin(), names.end(), name);
    if (found == names.end()) {
        refuse_export(fmt::format("there is no preset \"{}\"", name),
                      fmt::format("the presets are {}", fmt::join(names, ", ")));
    }
    return static_cast<int>(found - names.begin());
}

void choose_quality(Encoding& encoding, const FileType& type, const ExportOptions& options) {
    // A named encoder without a scale of its own is held to the container's, and warns if it cannot follow.
    const bool borrows_scale =
        options.encoder && (encoding.video == other || encoding.video == prores || encoding.video == ffv1);
    const VideoCodec scaled = borrows_scale ? type.video_codecs[0] : encoding.video;
    const auto* scale =
        std::find_if(codec_scales.begin(), codec_scales.end(), [&](const CodecScale& s) { return s.codec == scaled; });
    const bool adjustable = scale != codec_scales.end() && scale->worst_crf > 0;
    const bool lossy_audio_file = encoding.video == none && !is_lossless(encoding.audio);
    if (options.crf && options.bitrate) {
        refuse_export("`crf:` and `bitrate:` both set the quality", "keep one of them");
    }
    if ((options.crf && !adjustable) || (options.bitrate && !adjustable && !lossy_audio_file)) {
        refuse_export(fmt::format("`{}:` means nothing for {}", options.crf ? "crf" : "bitrate",
                                  encoding.video == none ? name_of(encoding.audio) : name_of(encoding.video)),
                      "leave it out");
    }
    encoding.bitrate = options.bitrate;
    if (!adjustable) {
        return;
    }
    if (options.crf && (*options.crf < 0 || *options.crf > scale->worst_crf)) {
        refuse_export(fmt::format("`crf:` goes from 0 to {} for {}", scale->worst_crf, name_of(scale->codec)),
                      fmt::format("lower is better; the default is {}", scale->usual_crf));
    }
    encoding.crf = options.crf.value_or(scale->usual_crf).to_double();
    encoding.crf_is_given = options.crf && !options.draft;
    if (options.draft) {
        encoding.crf = scale->usual_crf + 6;
        encoding.bitrate.reset();
    } else if (encoding.video == h264 && encoding.crf < 1) {
        encoding.warnings.push_back(
            {ExportWarning::Kind::rarely_played,
             "H.264 with `crf:` under 1 is lossless, in a profile that few players take",
             "`crf: 10` looks the same and plays everywhere; to archive, use `codec: \"ffv1\"`"});
    }
}

const char* copy_veto_of(const ExportOptions& options) {
    if (options.size_limit) {
        return "`size:` is set";
    }
    const std::array<std::pair<bool, const char*>, 6> vetoes{{
        {options.draft, "this is a draft"},
        {!options.copy, "`copy: false` is set"},
        {options.crf.has_value(), "`crf:` is set"},
        {options.bitrate.has_value(), "`bitrate:` is set"},
        {options.encoder.has_value(), "`encoder:` is set"},
        {options.alpha, "`alpha: true` is set"},
    }};
    const auto* veto = std::find_if(vetoes.begin(), vetoes.end(), [](const auto& v) { return v.first; });
    return veto == vetoes.end() ? "" : veto->second;
}

/// The video's quality says nothing about the audio.
const char* audio_copy_veto_of(ExportOptions options) {
    options.crf.reset();
    return options.audio.bitrate ? "`audio_bitrate:` is set" : copy_veto_of(options);
}

}  // namespace

const std::vector<std::string>& preset_names() {
    static const std::vector<std::string> names{"ultrafast", "superfast", "veryfast", "faster",   "fast",
                                                "medium",    "slow",      "slower",   "veryslow", "placebo"};
    return names;
}

std::vector<std::string> codec_names() {
    std::vector<std::string> names(codec_scales.size());
    std::transform(codec_scales.begin(), codec_scales.end(), names.begin(),
                   [](const CodecScale& scale) { return name_of(scale.codec); });
    names.emplace_back(source_codec);
    return names;
}

std::vector<std::string> export_extensions() {
    std::vector<std::string> names(file_types.size());
    std::transform(file_types.begin(), file_types.end(), names.begin(),
                   [](const FileType& type) { return type.extension; });
    return names;
}

bool holds_rotation_flag(Container container) {
    return container == Container::mp4 || container == Container::mov;
}

bool holds_video(Container container) {
    return file_type_of(container).video_codecs[0] != none;
}

const char* name_of(Container container) {
    return file_type_of(container).extension + 1;
}

const char* name_of(VideoCodec codec) {
    constexpr std::array names{"none",  "other", "h264", "hevc", "vp9",  "av1", "prores",
                               "dnxhd", "ffv1",  "gif",  "png",  "jpeg", "webp"};
    return names.at(static_cast<std::size_t>(codec));
}

const char* name_of(AudioCodec codec) {
    constexpr std::array names{"none", "aac", "opus", "vorbis", "mp3", "flac", "pcm", "ac3"};
    return names.at(static_cast<std::size_t>(codec));
}

Encoding choose_encoding(const std::filesystem::path& path, ExportOptions options, const Source* source) {
    if (options.encoder == automatic_encoder || options.encoder == "") {
        options.encoder.reset();
    }
    const FileType& type = file_type_of(path);
    Encoding encoding{
        .container = type.container, .video = video_codec_for(type, options, source), .audio = type.audio};
    if (options.encoder && options.codec && encoding.video != chosen_codec(type, options.codec, source)) {
        encoding.warnings.push_back(
            {ExportWarning::Kind::ignored_option,
             fmt::format("`codec:` is ignored, because \"{}\" writes another", *options.encoder),
             "`encoder:` decides the codec, so leave one of them out"});
    }
    choose_audio_encoding(encoding, options);
    check_format_options(encoding, options);
    // The scale of quality is that of the codec, which is not known until the source is.
    if (options.codec != source_codec || source != nullptr) {
        choose_quality(encoding, type, options);
        check_pixel_options(encoding, type, options);
    }
    encoding.size_limit = options.draft ? std::nullopt : options.size_limit;
    encoding.frame_mark = options.frame_mark;
    encoding.preset = chosen_preset(options.preset.value_or("medium"));
    encoding.preset_is_given = options.preset && !options.draft;
    if (options.draft) {
        encoding.preset = 0;
        encoding.draft = true;
    }
    encoding.encoder = options.encoder.value_or("");
    encoding.follows_source = options.codec == source_codec;
    encoding.keeps_timestamps = encoding.follows_source && !options.fps;
    encoding.copy_veto = copy_veto_of(options);
    encoding.audio_copy_veto = audio_copy_veto_of(options);
    return encoding;
}

}  // namespace vidlang
