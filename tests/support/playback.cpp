#include "tests/support/playback.h"

#include <cstring>

#include <fmt/format.h>

#include "tests/support/process.h"

namespace vidlang::test {
namespace {

int number_after(const std::string& text, std::string_view label) {
    return std::stoi(text.substr(text.find(label) + label.size(), 16));
}

DecodedVideo film_from_y4m(const std::string& bytes) {
    constexpr std::string_view marker = "FRAME\n";
    const int width = number_after(bytes, " W");
    const int height = number_after(bytes, " H");
    const std::size_t frame_bytes = std::size_t{3} * width * height;
    DecodedVideo video;
    for (std::size_t at = bytes.find('\n') + 1; at < bytes.size(); at += marker.size() + frame_bytes) {
        video.frames.push_back({width, height, bytes.substr(at + marker.size(), frame_bytes)});
    }
    return video;
}

template <class Value>
Value value_at(const std::string& bytes, std::size_t at) {
    Value value{};
    std::memcpy(&value, bytes.data() + at, sizeof value);
    return value;
}

DecodedAudio audio_from_wav(const std::string& bytes) {
    const std::size_t format = bytes.find("fmt ") + 8;
    DecodedAudio audio{value_at<std::int32_t>(bytes, format + 4)};
    audio.channels.resize(value_at<std::uint16_t>(bytes, format + 2));
    for (std::size_t at = bytes.find("data", format) + 8; at < bytes.size();) {
        for (std::vector<float>& channel : audio.channels) {
            channel.push_back(value_at<float>(bytes, at));
            at += sizeof(float);
        }
    }
    return audio;
}

Arguments video_output(std::size_t input, const DecodeOptions& decoding, const Path& target) {
    // Y4M cannot hold RGB, so those planes are relabelled, unchanged.
    const char* planes = decoding.rgb ? "format=gbrp,mergeplanes=0x020001:yuv444p" : "format=yuv444p";
    const std::string filter = fmt::format("{},scale=flags=neighbor+accurate_rnd+full_chroma_int,{}",
                                           decoding.filter.empty() ? "null" : decoding.filter, planes);
    return words(fmt::format("-map {}:v:0 -fps_mode passthrough -enc_time_base -1 -f yuv4mpegpipe", input)) +
           Arguments{"-vf", filter, target};
}

Arguments audio_output(std::size_t input, const Path& file, const Path& target) {
    // An MP3's timestamps count the delay that its decoder drops, and FFmpeg's for Vorbis waver by a block.
    const bool gapless = file.extension() == ".mp3" || file.extension() == ".ogg";
    const char* placed = gapless ? "anull" : "aresample=first_pts=0:min_hard_comp=0.002";
    return words(fmt::format("-map {}:a:0 -af {} -c:a pcm_f32le -map_metadata -1 -f wav", input, placed)) +
           Arguments{target};
}

}  // namespace

std::vector<Playback> play_all(const std::vector<Path>& files, const DecodeOptions& decoding) {
    const TempFolder scratch;
    Arguments inputs = words("ffmpeg -v error -nostdin -copyts -filter_threads 1");
    Arguments outputs;
    for (std::size_t n = 0; n < files.size(); ++n) {
        inputs = std::move(inputs) + Arguments{"-threads", "1", "-i", "file:" + files[n].string()};
        if (decoding.video) {
            outputs = std::move(outputs) + video_output(n, decoding, scratch / fmt::format("{}.y4m", n));
        }
        if (decoding.audio) {
            outputs = std::move(outputs) + audio_output(n, files[n], scratch / fmt::format("{}.wav", n));
        }
    }
    if (const Outcome decoded = run(inputs + outputs); decoded.status != 0 || !decoded.err.empty()) {
        throw std::runtime_error(fmt::format("ffmpeg cannot play {} cleanly:\n{}",
                                             files.size() == 1 ? files[0].string() : "the files", decoded.err));
    }
    std::vector<Playback> played(files.size());
    for (std::size_t n = 0; n < files.size(); ++n) {
        if (decoding.video) {
            played[n].video = film_from_y4m(scratch.read(fmt::format("{}.y4m", n)));
        }
        if (decoding.audio) {
            played[n].audio = audio_from_wav(scratch.read(fmt::format("{}.wav", n)));
        }
    }
    return played;
}

Playback play(const Path& file) {
    return std::move(play_all({file})[0]);
}

DecodedVideo watch(const Path& file, const std::string& filter) {
    return std::move(play_all({file}, {.audio = false, .filter = filter})[0].video);
}

DecodedVideo watch_rgb(const Path& file) {
    return std::move(play_all({file}, {.audio = false, .rgb = true})[0].video);
}

DecodedAudio listen(const Path& file) {
    return std::move(play_all({file}, {.video = false})[0].audio);
}

double loudness_of(const Path& file) {
    const std::string report = run(words("ffmpeg -nostdin -nostats -i") + Arguments{"file:" + file.string()} +
                                   words("-vn -af ebur128=framelog=verbose -f null -"))
                                   .err;
    const auto figure = report.rfind(" I:");
    if (figure == std::string::npos) {
        throw std::runtime_error("ffmpeg measured no loudness:\n" + report);
    }
    return std::stod(report.substr(figure + 3));
}

}  // namespace vidlang::test
