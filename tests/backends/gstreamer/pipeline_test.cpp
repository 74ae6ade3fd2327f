#include "backends/gstreamer/engine/pipeline.h"

#include <future>

#include "backends/gstreamer/engine/kernel_element.h"
#include "tests/backends/gstreamer/pipeline_fixture.h"

namespace vidlang::gst {
namespace {

using GstPipelines = PipelineFixture;

Stage blocks_of_silence(int count) {
    return source_stage("silence", [count] {
        return [count, next = std::int64_t{0}]() mutable {
            return next++ == count ? Sample{} : Sample{silent_block({next - 1, next}, {}), audio_caps({})};
        };
    });
}

/// An element whose streaming thread hangs inside it until `release` is ready.
Stage hanging_until(const std::shared_future<void>& release) {
    return {.factory = "identity", .prepare = [release](Pipeline&, GstElement* element) {
                using Release = std::shared_future<void>;
                const auto hang = +[](GstElement*, GstBuffer*, Release* waited) { waited->wait(); };
                g_signal_connect_data(
                    element, "handoff", G_CALLBACK(hang), new Release(release),
                    [](gpointer waited, GClosure*) { delete static_cast<Release*>(waited); }, GConnectFlags{});
            }};
}

TEST_F(GstPipelines, GiveEverySampleAndThenEnd) {
    Pipeline pipeline({.stages = {blocks_of_silence(3), sink_stage(1)}}, watchdog);
    for (guint64 offset = 0; offset < 3; ++offset) {
        EXPECT_EQ(pipeline.pull().buffer->offset, offset);
    }
    EXPECT_FALSE(pipeline.pull());
}

TEST_F(GstPipelines, TurnABusErrorIntoAFault) {
    Pipeline pipeline({.stages = {blocks_of_silence(3), {"identity", {{"error-after", 1}}}, sink_stage(1)}}, watchdog);
    const Fault fault = fault_of([&] { pipeline.pull(); });
    EXPECT_EQ(fault.kind(), FaultKind::engine_failure);
    EXPECT_TRUE(says(fault.what(), "identity failed"));
}

TEST_F(GstPipelines, SayWhyTheyCannotStart) {
    const PipelineSpec unreadable{.stages = {{"filesrc", {{"location", "/no/such/file"}}}, sink_stage(1)}};
    EXPECT_TRUE(says(fault_of([&] { Pipeline(unreadable, watchdog); }).what(), "/no/such/file"));
}

TEST_F(GstPipelines, CarryAProducersFaultToTheWaitingThread) {
    const Stage failing =
        source_stage("", [] { return []() -> Sample { throw Fault(FaultKind::limit, "too much"); }; });
    Pipeline pipeline({.stages = {failing, {"fakesink"}}}, watchdog);
    EXPECT_EQ(fault_of([&] { pipeline.wait(); }).kind(), FaultKind::limit);
}

TEST_F(GstPipelines, CarryAKernelsFaultToTheWaitingThread) {
    const Stage failing =
        audio_filter_stage(Filter::clip, "", {}, [](auto, auto) { throw Fault(FaultKind::limit, "no"); });
    Pipeline pipeline({.stages = {blocks_of_silence(3), failing, sink_stage(1)}}, watchdog);
    EXPECT_EQ(fault_of([&] { pipeline.pull(); }).kind(), FaultKind::limit);
}

TEST_F(GstPipelines, EndInAFaultWhenAnElementHangs) {
    std::promise<void> release;
    Watchdog impatient(report, std::chrono::milliseconds(200));
    const PipelineSpec stuck{.stages = {blocks_of_silence(3), hanging_until(release.get_future()), sink_stage(1)}};
    EXPECT_TRUE(says(fault_of([&] { Pipeline(stuck, impatient).pull(); }).what(), "stalled"));
    release.set_value();
}

TEST_F(GstPipelines, ReleaseTheirElements) {
    const auto held = std::make_shared<int>();
    Pipeline({.stages = {blocks_of_silence(3), audio_filter_stage(Filter::clip, "", {}, [held](auto, auto) {}),
                         sink_stage(1)}},
             watchdog)
        .pull();
    EXPECT_EQ(held.use_count(), 1);
}

TEST_F(GstPipelines, StopOnRequest) {
    Pipeline pipeline({.stages = {blocks_of_silence(-1), {"fakesink"}}}, watchdog);
    observer.stop = true;
    EXPECT_THROW(pipeline.wait(), Interrupted);
}

TEST_F(GstPipelines, RefuseASettingOutOfRange) {
    const PipelineSpec too_fine{.stages = {blocks_of_silence(1), {"audioresample", {{"quality", 11}}}, sink_stage(1)}};
    EXPECT_TRUE(says(fault_of([&] { Pipeline(too_fine, watchdog); }).what(), "`quality`"));
}

TEST_F(GstPipelines, NeverParseText) {
    const std::string name = "a \"b\" ! c, d=\\1";
    const Object<GstElement> source = make_element("filesrc");
    apply({"location", name}, G_OBJECT(source.get()));
    gchar* location = nullptr;
    g_object_get(source.get(), "location", &location, nullptr);
    EXPECT_EQ(take_text(location), name);
}

TEST_F(GstPipelines, AreExplainedOneChainALine) {
    const PipelineSpec lane{.stages = {blocks_of_silence(1)}};
    EXPECT_EQ(explained({{lane, lane}, {{"audiomixer"}, sink_stage(2)}}),
              "appsrc [silence] ! join1.\nappsrc [silence] ! join1.\naudiomixer name=join1 ! appsink max-buffers=2");
}

}  // namespace
}  // namespace vidlang::gst
