#include "tests/support/fixtures.h"

#include <algorithm>
#include <cmath>
#include <cstdio>

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include "tests/support/stream_facts.h"

namespace vidlang::test {
namespace {

Arguments audio_input(const std::string& audio, int rate, double seconds) {
    return {"-f", "lavfi", "-i",
            fmt::format("aevalsrc='{}':s={},atrim=end_sample={}", audio, rate, std::lround(seconds * rate))};
}

}  // namespace

std::string sine(double hertz, double amplitude) {
    return fmt::format("{}*sin({}*2*PI*t)", amplitude, hertz);
}

std::string during(const std::string& audio, double from, double to) {
    return fmt::format("({})*gte(t,{})*lt(t,{})", audio, from, to);
}

std::string pips() {
    return fmt::format("if(lt(mod(t+0.25,0.5),0.04),{},0)", sine(1000, 0.5));
}

Path ffmpeg_fixture(const Arguments& arguments, const std::string& extension, const std::string& input) {
    const Path folder = VIDLANG_BUILD_DIR "/fixtures";
    const std::size_t key = std::hash<std::string>{}(fmt::format("{}\n{}", fmt::join(arguments, "\n"), input));
    Path file = folder / fmt::format("{:016x}{}", key, extension);
    if (!std::filesystem::exists(file)) {
        // Tests that run side by side may both make it; each renames a whole file into place.
        const Path draft = folder / fmt::format("draft-{}-{:016x}{}", getpid(), key, extension);
        std::filesystem::create_directories(folder);
        output_of(words("ffmpeg -v error -nostdin -y") + arguments + Arguments{draft}, {.input = input});
        if (renameat2(AT_FDCWD, draft.c_str(), AT_FDCWD, file.c_str(), RENAME_NOREPLACE) != 0) {
            // The first one stays, as a test that has opened it would find its source changed.
            if (!std::filesystem::exists(file)) {
                std::filesystem::rename(draft, file);
            }
            std::filesystem::remove(draft);
        }
    }
    return file;
}

Path numbered_clip(const ClipSpec& spec) {
    std::string frames;
    for (int n = 0; n < std::lround(spec.seconds * fraction_value(spec.rate)); ++n) {
        frames += draw_card(spec.first + n, spec.colour);
    }
    Arguments arguments =
        words(fmt::format("-f rawvideo -pixel_format yuv444p -video_size {}x{} -framerate {} -i pipe:", card_columns,
                          card_rows, spec.rate));
    if (!spec.audio.empty()) {
        const double seconds = spec.audio_seconds > 0 ? spec.audio_seconds : spec.seconds;
        arguments = arguments + Arguments{"-itsoffset", fmt::to_string(spec.audio_start)} +
                    audio_input(spec.audio, spec.sample_rate, seconds);
    }
    const std::string filter = fmt::format("scale={}:{}:flags=neighbor,format=yuv420p,setsar=1,{}", spec.width,
                                           spec.height, spec.filter.empty() ? "null" : spec.filter);
    return ffmpeg_fixture(arguments + Arguments{"-vf", filter} + words(spec.options), spec.extension, frames);
}

Path audio_clip(const AudioSpec& spec) {
    return ffmpeg_fixture(audio_input(spec.audio, spec.sample_rate, spec.seconds) + words(spec.options),
                          spec.extension);
}

Path still_image(const std::string& graph, const std::string& extension) {
    return ffmpeg_fixture({"-f", "lavfi", "-i", graph, "-frames:v", "1", "-q:v", "2"}, extension);
}

std::vector<Path> packaged_samples() {
    std::vector<Path> files;
    for (const char* folder :
         {"/usr/share/forensics-samples/original-files", "/usr/lib/python3/dist-packages/imageio/resources/images"}) {
        for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
            if (entry.is_regular_file()) {
                files.push_back(entry.path());
            }
        }
    }
    std::sort(files.begin(), files.end());
    return files;
}

Path packaged_sample(const std::string& name) {
    for (const Path& file : packaged_samples()) {
        if (file.filename() == name) {
            return file;
        }
    }
    throw std::runtime_error("no packaged sample is called " + name);
}

}  // namespace vidlang::test
