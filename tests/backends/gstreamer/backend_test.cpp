#include "backends/core/planner/planner.h"
#include "backends/core/timeline/edit.h"
#include "backends/gstreamer/engine/kernel_element.h"
#include "backends/gstreamer/engine/pipeline.h"
#include "backends/gstreamer/render/gst_backend.h"
#include "tests/backends/gstreamer/pipeline_fixture.h"
#include "tests/support/absent_parts.h"
#include "tests/support/fakes/fake_services.h"
#include "tests/support/temp_folder.h"

namespace vidlang::gst {
namespace {

/// Takes an element out of the registry, as if its package were not installed.
class Uninstalled {
public:
    explicit Uninstalled(const std::string& name) : factory_(find_factory(name)) {
        gst_registry_remove_feature(gst_registry_get(), GST_PLUGIN_FEATURE(factory_.get()));
    }
    Uninstalled(const Uninstalled&) = delete;
    Uninstalled& operator=(const Uninstalled&) = delete;
    ~Uninstalled() { gst_registry_add_feature(gst_registry_get(), GST_PLUGIN_FEATURE(factory_.get())); }

private:
    Object<GstElementFactory> factory_;
};

class GstBackendAlone : public PipelineFixture {
protected:
    GstBackendAlone() {
        source.container = "mov";
        source.video->codec = "h264";
        source.audio_streams.front().codec = "aac";
    }

    Media clip() const { return edit::open(std::make_shared<const Source>(source)); }
    RenderPlan plan(const Media& media, const std::string& path, const ExportOptions& options = {}) {
        return plan_export(media, path, options, [&]() -> Typesetter& { return services.typesetter(); });
    }
    /// The message and the hint of the refusal that must come.
    std::string refusal(const RenderPlan& refused) {
        const Fault fault = fault_of([&] { backend.check(refused); });
        EXPECT_EQ(fault.kind(), FaultKind::unsupported);
        return fault.what() + (" " + fault.hint());
    }

    FakeServices services;
    Source source = *services.inspect("a.mp4");
    GstBackend backend;
};

TEST_F(GstBackendAlone, NamesThePackageOfAMissingEncoder) {
    const Uninstalled missing("x264enc");
    EXPECT_TRUE(says(refusal(plan(clip(), "o.mp4")), "apt install gstreamer1.0-plugins-ugly"));
}

TEST_F(GstBackendAlone, NamesThePackageOfAMissingDemuxer) {
    const Uninstalled missing("qtdemux");
    EXPECT_TRUE(
        says(refusal(plan(clip(), "o.wav")), "gstreamer1.0-plugins-good, is missing; it is needed to read \"a.mp4\""));
}

TEST_F(GstBackendAlone, NamesThePackageOfAMissingDecoder) {
    const Uninstalled decoder("avdec_h264");
    const Uninstalled rest_of_its_plugin("avdeinterlace");
    EXPECT_TRUE(says(refusal(plan(clip(), "o.png")), "apt install gstreamer1.0-libav"));
}

TEST_F(GstBackendAlone, NamesThePackageOfAMissingEffect) {
    const Uninstalled missing("audiomixer");
    EXPECT_TRUE(says(refusal(plan(edit::pitch(clip(), 2), "o.wav")), "apt install gstreamer1.0-plugins-base"));
}

TEST_F(GstBackendAlone, SuggestsNoPackageForACodecThatNoneHas) {
    source.video->codec = "unheard_of";
    const std::string message = refusal(plan(clip(), "o.mp4"));
    EXPECT_TRUE(says(message, "--backend=ffmpeg"));
    EXPECT_FALSE(says(message, "apt install"));
}

TEST_F(GstBackendAlone, ListsEncodersForAnUnknownName) {
    EXPECT_TRUE(says(refusal(plan(clip(), "o.mp4", {.encoder = "libx264"})), "x264enc"));
}

TEST_F(GstBackendAlone, RefusesAnElementThatIsNoEncoderOfTheCodec) {
    EXPECT_TRUE(says(refusal(plan(clip(), "o.mp4", {.encoder = "filesink"})), "does not encode video"));
    EXPECT_TRUE(says(refusal(plan(clip(), "o.mp4", {.encoder = "h264parse"})), "does not encode h264"));
}

TEST_F(GstBackendAlone, GivesANamedEncoderTheBitRateInItsOwnUnit) {
    test::skip_if_absent("openh264enc");
    const RenderPlan named = plan(clip(), "o.mp4", {.bitrate = 300, .encoder = "openh264enc"});
    EXPECT_TRUE(says(backend.explain(named).back().text, "openh264enc bitrate=300000 ! h264parse"));
}

TEST_F(GstBackendAlone, RefusesAPictureTooSmallForItsEncoder) {
    test::skip_if_absent("x265enc");
    EXPECT_TRUE(says(refusal(plan(clip(), "o.mkv", {.width = 8, .codec = "hevc"})), "cannot encode a picture of 8x4"));
}

TEST_F(GstBackendAlone, RefusesToRenderAShard) {
    EXPECT_EQ(fault_of([&] { backend.render_shard(plan(clip(), "o.mp4"), {}, {}, observer); }).kind(),
              FaultKind::unsupported);
}

TEST_F(GstBackendAlone, ExplainsHowASegmentIsDecodedAndFiltered) {
    const std::string text = backend.explain(plan(edit::flip(clip(), edit::Axis::vertical), "o.mp4")).front().text;
    EXPECT_TRUE(says(text, "qtdemux [video stream 0] ! avdec_h264"));
    EXPECT_TRUE(says(text, "videoflip video-direction=vert ! appsink"));
}

TEST_F(GstBackendAlone, CropsBeforeItsOwnFilterWhenAnotherCropFollows) {
    const auto layout = [&](int side) { return FrameLayout(30, {side, side}, FrameFormat{}); };
    const Stage frames =
        source_stage("", [whole = layout(16)] { return [=] { return Sample{whole.new_frame(), whole.caps()}; }; });
    const Stage crop{"videocrop", {{"left", 4}, {"top", 4}}};
    std::atomic<int> width = 0;
    const Stage filter = frame_filter_stage(Filter::effect, "", layout(12), layout(12),
                                            [&](const Planes& in, auto&, auto) { width = in.size().width; });
    Pipeline({.stages = {frames, crop, filter, crop, sink_stage(1)}}, watchdog).pull();
    EXPECT_EQ(width, 12);
}

TEST_F(GstBackendAlone, ReportsAFullDisk) {
    const Fault fault =
        fault_of([&] { backend.render(plan(edit::tone(440, 60), "o.wav"), "/dev/full", {}, observer); });
    EXPECT_EQ(fault.kind(), FaultKind::cannot_write);
    EXPECT_TRUE(says(fault.what(), "\"o.wav\": No space left"));
}

TEST_F(GstBackendAlone, LeavesOnlyTheCallersFileWhenStopped) {
    const test::TempFolder folder;
    observer.stop_after = 1e-4;
    EXPECT_THROW(backend.render(plan(edit::tone(440, 36'000), "o.m4a"), folder / "o", {}, observer), Interrupted);
    EXPECT_EQ(folder.names(), std::vector<std::string>{"o"});
}

}  // namespace
}  // namespace vidlang::gst
