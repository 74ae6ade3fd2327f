#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "backends/core/base/rational.h"
#include "backends/core/plan/audio_options.h"
#include "backends/core/plan/audio_plan.h"
#include "backends/core/timeline/source.h"

namespace vidlang {

/// Which tags an export keeps. `usual` is all but the place of recording.
enum class KeptMetadata { usual, all, none };

/// What a script said in `export`'s options.
struct ExportOptions {
    std::optional<int> width;
    std::optional<int> height;
    std::optional<Rational> fps;
    std::optional<Rational> crf;
    std::optional<int> bitrate;  ///< kbit/s: of the video, or of the audio where the file has no video.
    std::optional<std::string> preset;
    std::optional<std::string> codec;
    std::optional<std::string> encoder;
    AudioOptions audio;
    std::optional<int> depth;
    std::optional<bool> hdr;
    bool alpha = false;
    bool copy = true;
    bool draft = false;  ///< Small and fast; comes from the command line.

    std::optional<std::int64_t> size_limit;  ///< In bytes.
    bool main_tracks_only = false;
    KeptMetadata metadata = KeptMetadata::usual;
    std::optional<std::size_t> frame_mark;  ///< As in `Encoding`.
};

enum class Container {
    mp4,
    mov,
    mkv,
    webm,
    ts,
    hls,
    gif,
    webp,
    wav,
    flac,
    mp3,
    m4a,
    ogg,
    opus,
    png,
    jpg,
    srt,
    vtt,
    otio
};
/// `other` is whatever a named encoder writes that is none of these. `dnxhd` covers DNxHR, and only follows a source.
enum class VideoCodec { none, other, h264, hevc, vp9, av1, prores, dnxhd, ffv1, gif, png, jpeg, webp };
enum class AudioCodec { none, aac, opus, vorbis, mp3, flac, pcm, ac3 };

/// Something about an export that is worth knowing before it renders.
struct ExportWarning {
    enum class Kind { ignored_option, rarely_played };
    Kind kind;
    std::string message;
    std::string hint;
};

/// How a file is encoded, with every default filled in.
struct Encoding {
    Container container = Container::mp4;
    /// Set for a sequence of stills: how many bytes of the path follow its `{frame}`.
    std::optional<std::size_t> frame_mark;
    std::optional<std::int64_t> size_limit;  ///< In bytes. The bit rates are then those of a first attempt.
    VideoCodec video = VideoCodec::none;
    AudioCodec audio = AudioCodec::none;
    double crf = 20;             ///< On the video codec's own scale.
    std::optional<int> bitrate;  ///< kbit/s; replaces `crf`.
    int preset = 5;              ///< Into `preset_names()`: 0 is the fastest, 5 is "medium".
    std::string encoder;         ///< An engine's own encoder for the video, or for the audio if there is none.
    std::string copy_veto;       ///< Why source frames must not be copied; empty if they may.
    bool draft = false;          ///< Time matters, and size does not.

    bool follows_source = false;    ///< `codec: "source"` is set.
    bool keeps_timestamps = false;  ///< Copied frames need not be one frame apart.

    std::optional<int> audio_bitrate;  ///< kbit/s of each audio stream, if the script gave them.
    int audio_bits = 16;               ///< Of a lossless codec.
    std::string audio_copy_veto;       ///< As `copy_veto`.
    bool crf_is_given = false;
    bool preset_is_given = false;
    std::vector<ExportWarning> warnings;
};

/// The value of `codec:` that asks for the format of the video that is shown longest.
inline constexpr const char* source_codec = "source";

/// The value of `encoder:` that asks for a hardware encoder, if one works. An `Encoding` never holds it.
inline constexpr const char* automatic_encoder = "auto";

/// x264's names, fastest first.
const std::vector<std::string>& preset_names();
/// What `codec:` takes.
std::vector<std::string> codec_names();
/// Every extension that can be exported, with its dot.
std::vector<std::string> export_extensions();

/// On libwebp's scale, up to 100.
inline constexpr double webp_quality = 85;
/// How often HLS has a keyframe, at which a segment can start.
inline constexpr Seconds hls_keyframe_interval = 2;

inline bool is_image_codec(VideoCodec codec) {
    return codec >= VideoCodec::gif;
}
inline bool is_mp4_family(Container container) {
    return container == Container::mp4 || container == Container::mov || container == Container::m4a;
}
inline bool is_matroska(Container container) {
    return container == Container::mkv || container == Container::webm;
}
inline bool is_transport_stream(Container container) {
    return container == Container::ts || container == Container::hls;
}
inline bool is_subtitle_file(Container container) {
    return container == Container::srt || container == Container::vtt;
}
/// Edit lists and subtitle files need no back end.
inline bool is_rendered(Container container) {
    return container != Container::otio && !is_subtitle_file(container);
}

bool holds_video(Container container);
bool holds_rotation_flag(Container container);

const char* name_of(Container container);
const char* name_of(VideoCodec codec);
const char* name_of(AudioCodec codec);

/// Throws a `bad_export` Fault for an unknown extension, or options that it cannot take.
/// `source` is the file that `codec: "source"` follows. Without one, the container's own codec stands in.
Encoding choose_encoding(const std::filesystem::path& path, ExportOptions options, const Source* source = nullptr);

}  // namespace vidlang
