#include "backends/gstreamer/output/image_output.h"

#include "backends/gstreamer/output/gif_writer.h"
#include "backends/gstreamer/output/video_encoders.h"
#include "backends/services/muxing/frame_files.h"

namespace vidlang::gst {

bool is_pulled_by_frame(const RenderPlan& plan) {
    return has_frame_files(plan) || plan.encoding.container == Container::gif;
}

std::vector<Stage> animation_encoding(const Encoding& encoding, const VideoFormat& format) {
    // Both take the R'G'B' that PNG does.
    std::vector<Stage> stages = video_encoding({.container = Container::png, .video = VideoCodec::png}, format);
    stages.pop_back();
    if (encoding.video == VideoCodec::webp) {
        stages.push_back({"webpenc", {{"quality", webp_quality}, {"preset", "none"}}});
    } else {
        stages.push_back({"videoconvert", {{"dither", "none"}}});
        stages.push_back(
            caps_stage(Caps(gst_caps_new_simple("video/x-raw", "format", G_TYPE_STRING, "RGBA", nullptr))));
    }
    return stages;
}

void write_pulled_frames(const RenderPlan& plan, const PipelineSpec& spec, const std::filesystem::path& file,
                         Watchdog& watchdog) {
    const bool is_gif = plan.encoding.container == Container::gif;
    const double total = static_cast<double>(plan.video()->frames) * (is_gif ? 2 : 1);
    double done = 0;
    const auto paint = [&](const ImageSink& sink) {
        Pipeline pipeline(spec, watchdog);
        try {
            while (const Sample sample = pipeline.pull()) {
                const Mapped<const char> bytes(sample.buffer.get());
                sink({bytes.values().data(), bytes.values().size()});
                watchdog.report().progress(++done / total);
            }
        } catch (...) {
            watchdog.give_up();
            throw;
        }
    };
    if (is_gif) {
        write_gif(plan, file, paint);
        return;
    }
    const std::unique_ptr<FrameFiles> files = open_frame_files(plan, file);
    paint([&](std::string_view image) { files->add(image); });
    files->finish();
}

}  // namespace vidlang::gst
