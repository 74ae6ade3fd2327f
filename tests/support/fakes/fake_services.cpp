#include "tests/support/fakes/fake_services.h"

#include <algorithm>
#include <limits>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/core/drawing/waveform.h"

namespace vidlang {

SourcePtr FakeServices::inspect(const std::filesystem::path& path) {
    const std::string name = path.filename().string();
    const auto says = [&](const char* word) { return name.find(word) != std::string::npos; };
    if (says("missing")) {
        throw Fault(FaultKind::missing_file, fmt::format("there is no file \"{}\"", path.string()));
    }
    if (says("broken")) {
        throw Fault(FaultKind::bad_media, fmt::format("\"{}\" is not a media file", path.string()));
    }
    const Seconds length = says("short") ? 1 : 10;
    const bool still = says(".png") || says(".jpg");
    Source source{.path = std::filesystem::current_path() / path, .shown = path.string(), .identity = path.string()};
    if (still) {
        source.video = {.stored = {800, 600}, .size = {800, 600}, .alpha = says(".png"), .still = true};
    } else if (!says(".wav") && !says(".mp3") && !says(".flac") && !says(".m4a")) {
        const Size size = says("small") ? Size{320, 240} : Size{1280, 720};
        source.video = {.codec = "h264",
                        .pixel_format = "yuv420p",
                        .stored = size,
                        .size = size,
                        .rate = says("small") ? 25 : 30,
                        .regular = true,
                        .length = length,
                        .colour = ColourSpace::standard(usual_matrix(size))};
    }
    if (!still && !says("silent")) {
        source.audio_streams.push_back({.index = 1, .codec = "aac", .end = length});
    }
    return std::make_shared<const Source>(std::move(source));
}

AudioAnalysis FakeServices::analyse(const AudioPlan& audio) {
    const auto window_of = [&](std::int64_t sample) {
        return sample * AudioAnalysis::windows_per_second / audio.format.rate;
    };
    AudioAnalysis analysis{-std::numeric_limits<double>::infinity(), 0, std::vector<float>(window_of(audio.samples))};
    for (const AudioClip& clip : audio.clips) {
        analysis.loudness = -15;
        analysis.peak = 0.25;
        std::fill(analysis.levels.begin() + window_of(clip.samples.begin),
                  analysis.levels.begin() + window_of(clip.samples.end), 0.25F);
        const auto* recording = std::get_if<audio_source::Recording>(&clip.source);
        if (recording != nullptr && recording->source->path.stem() == "interview") {
            const std::int64_t fifth = window_of(clip.samples.count()) / 5;
            std::fill_n(analysis.levels.begin() + window_of(clip.samples.begin) + 2 * fifth, fifth, 0.0F);
        }
    }
    return analysis;
}

std::vector<float> FakeServices::frame_changes(const VideoPlan& video) {
    std::vector<float> changes(video.frames);
    for (const Segment& segment : video.segments) {
        changes[segment.frames.begin] = 0.5F;
    }
    return changes;
}

std::vector<CameraMove> FakeServices::camera_motion(const VideoPlan& video) {
    std::vector<CameraMove> moves(video.frames);
    for (std::size_t at = 0; at < moves.size(); ++at) {
        moves[at].x = at % 2 == 0 ? 0.04F : -0.04F;
    }
    return moves;
}

Size FakeServices::measure(const TextSpec& text, Setting setting) {
    const int height = std::max(2, static_cast<int>(text.size.value_or(setting.video.height / 18.0)));
    std::int64_t letters = 0;
    for (const TextSpec::Run& run : text.runs) {
        letters += static_cast<std::int64_t>(run.text.size());
    }
    return {static_cast<int>(std::clamp<std::int64_t>(letters * height / 2, 1, setting.video.width)), height};
}

Bitmap FakeServices::draw(const TextSpec& text, Setting /*setting*/, Size pixels) {
    Bitmap bitmap{pixels, {}};
    for (int i = 0; i < pixels.width * pixels.height; ++i) {
        bitmap.pixels.insert(bitmap.pixels.end(), {text.colour.red, text.colour.green, text.colour.blue, 255});
    }
    return bitmap;
}

std::shared_ptr<const Drawing> FakeServices::substation(const SubstationScript& /*script*/) {
    return waveform_drawing({}, 1, {});
}

}  // namespace vidlang
