#include "tests/support/playback.h"

#include <cstring>

#include <fmt/format.h>

#include "tests/support/process.h"

namespace vidlang::test {
namespace {

int number_after(const std::string& text, std::string_view label) {
    return std::stoi(text.substr(text.find(label) + label.size(), 16));
}

Film film_from_y4m(const std::string& bytes) {
    constexpr std::string_view marker = "FRAME\n";
    const int width = number_after(bytes, " W");
    const int height = number_after(bytes, " H");
    const std::size_t frame_bytes = std::size_t{3} * width * height;
    Film film;
    for (std::size_t at = bytes.find('\n') + 1; at < bytes.size(); at += marker.size() + frame_bytes) {
        film.frames.push_back({width, height, bytes.substr(at + marker.size(), frame_bytes)});
    }
    return film;
}

template <class Value>
Value value_at(const std::string& bytes, std::size_t at) {
    Value value{};
    std::memcpy(&value, bytes.data() + at, sizeof value);
    return value;
}

Soundtrack sound_from_wav(const std::string& bytes) {
    const std::size_t format = bytes.find("fmt ") + 8;
    Soundtrack sound{value_at<std::int32_t>(bytes, format + 4)};
    sound.channels.resize(value_at<std::uint16_t>(bytes, format + 2));
    for (std::size_t at = bytes.find("data", format) + 8; at < bytes.size();) {
        for (std::vector<float>& channel : sound.channels) {
            channel.push_back(value_at<float>(bytes, at));
            at += sizeof(float);
        }
    }
    return sound;
}

Arguments picture_output(std::size_t input, const Viewing& viewing, const Path& target) {
    // Y4M cannot hold RGB, so those planes are relabelled, unchanged.
    const char* planes = viewing.rgb ? "format=gbrp,mergeplanes=0x020001:yuv444p" : "format=yuv444p";
    const std::string filter = fmt::format("{},scale=flags=neighbor+accurate_rnd+full_chroma_int,{}",
                                           viewing.filter.empty() ? "null" : viewing.filter, planes);
    return words(fmt::format("-map {}:v:0 -fps_mode passthrough -enc_time_base -1 -f yuv4mpegpipe", input)) +
           Arguments{"-vf", filter, target};
}

Arguments sound_output(std::size_t input, const Path& file, const Path& target) {
    // An MP3's timestamps count the delay that its decoder drops, and FFmpeg's for Vorbis waver by a block.
    const bool gapless = file.extension() == ".mp3" || file.extension() == ".ogg";
    const char* placed = gapless ? "anull" : "aresample=first_pts=0:min_hard_comp=0.002";
    return words(fmt::format("-map {}:a:0 -af {} -c:a pcm_f32le -map_metadata -1 -f wav", input, placed)) +
           Arguments{target};
}

}  // namespace

std::vector<Playback> play_all(const std::vector<Path>& files, const Viewing& viewing) {
    const TempFolder scratch;
    Arguments inputs = words("ffmpeg -v error -nostdin -copyts -filter_threads 1");
    Arguments outputs;
    for (std::size_t n = 0; n < files.size(); ++n) {
        inputs = std::move(inputs) + Arguments{"-threads", "1", "-i", "file:" + files[n].string()};
        if (viewing.picture) {
            outputs = std::move(outputs) + picture_output(n, viewing, scratch / fmt::format("{}.y4m", n));
        }
        if (viewing.sound) {
            outputs = std::move(outputs) + sound_output(n, files[n], scratch / fmt::format("{}.wav", n));
        }
    }
    if (const Outcome decoded = run(inputs + outputs); decoded.status != 0 || !decoded.err.empty()) {
        throw std::runtime_error(fmt::format("ffmpeg cannot play {} cleanly:\n{}",
                                             files.size() == 1 ? files[0].string() : "the files", decoded.err));
    }
    std::vector<Playback> played(files.size());
    for (std::size_t n = 0; n < files.size(); ++n) {
        if (viewing.picture) {
            played[n].film = film_from_y4m(scratch.read(fmt::format("{}.y4m", n)));
        }
        if (viewing.sound) {
            played[n].sound = sound_from_wav(scratch.read(fmt::format("{}.wav", n)));
        }
    }
    return played;
}

Playback play(const Path& file) {
    return std::move(play_all({file})[0]);
}

Film watch(const Path& file, const std::string& filter) {
    return std::move(play_all({file}, {.sound = false, .filter = filter})[0].film);
}

Film watch_rgb(const Path& file) {
    return std::move(play_all({file}, {.sound = false, .rgb = true})[0].film);
}

Soundtrack listen(const Path& file) {
    return std::move(play_all({file}, {.picture = false})[0].sound);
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
