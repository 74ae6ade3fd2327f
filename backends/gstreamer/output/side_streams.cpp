#include "backends/gstreamer/output/side_streams.h"

#include <algorithm>
#include <memory>
#include <string>

#include "backends/services/muxing/audio_tags.h"
#include "backends/services/muxing/matroska_header.h"
#include "backends/services/muxing/mp4_header.h"

namespace vidlang::gst {
namespace {

Sample cue_sample(const RenderPlan& plan, const TimedText& cue, const Caps& caps) {
    const std::string text = matroska_cue(plan, cue);
    const Buffer buffer = new_buffer(text.size());
    gst_buffer_fill(buffer.get(), 0, text.data(), text.size());
    GST_BUFFER_PTS(buffer.get()) = nanoseconds(cue.from);
    GST_BUFFER_DURATION(buffer.get()) = nanoseconds(cue.to - cue.from);
    return {buffer, caps};
}

/// What a transport stream's muxer is to know of one input.
struct TransportInput {
    std::int64_t offset = 0;
    std::string language;
};

/// Sends the language in front of the first buffer.
void tell_language(GstPad* pad, const std::string& language) {
    const GstPadProbeCallback send = [](GstPad* sink, GstPadProbeInfo* /*info*/, gpointer code) {
        gst_pad_send_event(
            sink, gst_event_new_tag(gst_tag_list_new(GST_TAG_LANGUAGE_CODE, static_cast<const char*>(code), nullptr)));
        return GST_PAD_PROBE_REMOVE;
    };
    gst_pad_add_probe(pad, GST_PAD_PROBE_TYPE_BUFFER, send, g_strdup(language.c_str()), g_free);
}

/// By default, the frames before x265's keyframes need the segment before.
void close_groups(Pipeline& /*pipeline*/, GstElement* encoder) {
    gchar* text = nullptr;
    g_object_get(encoder, "option-string", &text, nullptr);
    const std::string options = take_text(text);
    g_object_set(encoder, "option-string", (options + (options.empty() ? "" : ":") + "open-gop=0").c_str(), nullptr);
}

}  // namespace

Stage matroska_stage(const RenderPlan& plan) {
    // WebM's own muxer takes no subtitles, and otherwise differs only in the type that it gives the file.
    Stage stage{plan.encoding.container == Container::webm && plan.side.subtitles.empty() ? "webmmux" : "matroskamux"};
    stage.prepare = [&plan](Pipeline&, GstElement* muxer) {
        g_object_set(muxer, "writing-app", matroska_placeholder(plan).c_str(), nullptr);
    };
    return stage;
}

Stage transport_stream_stage(const RenderPlan& plan, int audio_delay) {
    // The encoders stamp their delay as if it were heard, so every other stream must start that much later.
    const std::vector<const AudioPlan*> audio = plan.audio_streams();
    std::vector<TransportInput> inputs(plan.video() != nullptr ? 1 : 0);
    std::int64_t longest = 0;
    for (std::size_t at = 0; at < audio.size(); ++at) {
        const std::int64_t delay = nanoseconds({audio_delay, audio[at]->format.rate});
        inputs.push_back({-delay, plan.side.audio_label(at).language});
        longest = std::max(longest, delay);
    }
    for (TransportInput& input : inputs) {
        input.offset += longest;
    }
    Stage stage{"mpegtsmux"};
    stage.prepare = [inputs](Pipeline&, GstElement* muxer) {
        using Inputs = std::vector<TransportInput>;
        const auto added = +[](GstElement* element, GstPad* pad, const Inputs* all) {
            if (GST_PAD_IS_SINK(pad) && element->numsinkpads <= all->size()) {
                const TransportInput& input = (*all)[element->numsinkpads - 1U];
                gst_pad_set_offset(pad, input.offset);
                if (!input.language.empty()) {
                    tell_language(pad, input.language);
                }
            }
        };
        const GClosureNotify release = [](gpointer all, GClosure*) { delete static_cast<Inputs*>(all); };
        g_signal_connect_data(muxer, "pad-added", G_CALLBACK(added), std::make_unique<Inputs>(inputs).release(),
                              release, GConnectFlags{});
    };
    return stage;
}

void suit_transport_stream(std::vector<Stage>& stages, Container container, Rational rate) {
    const auto interval = static_cast<int>((hls_keyframe_interval * rate).ceil());
    for (Stage& stage : stages) {
        if (stage.factory == "h264parse" || stage.factory == "h265parse") {
            // A transport stream has no header, so each keyframe needs the parameter sets.
            stage.settings.push_back({"config-interval", -1});
        } else if (container == Container::hls && stage.factory.ends_with("enc")) {
            stage.settings.push_back({"key-int-max", interval, true});
            stage.settings.push_back({"gop-size", interval, true});
        }
        if (container == Container::hls && stage.factory == "x265enc") {
            stage.also(close_groups);
        }
    }
}

void leave_room_in_header(Stage& muxer, const RenderPlan& plan) {
    muxer.also([&plan](Pipeline&, GstElement* element) {
        gst_tag_setter_add_tags(GST_TAG_SETTER(element), GST_TAG_MERGE_REPLACE, GST_TAG_COMMENT,
                                mp4_placeholder(plan).c_str(), nullptr);
    });
}

std::vector<PipelineSpec> subtitle_feeds(const RenderPlan& plan) {
    std::vector<PipelineSpec> feeds;
    if (!is_matroska(plan.encoding.container)) {
        return feeds;
    }
    const Caps caps(gst_caps_new_simple("text/x-raw", "format", G_TYPE_STRING, "utf8", nullptr));
    for (const SubtitlePlan& subtitles : plan.side.subtitles) {
        Stage source = source_stage("the cues of a subtitle track", [&plan, &subtitles, caps] {
            return [&plan, &subtitles, caps, next = subtitles.cues.begin()]() mutable {
                return next == subtitles.cues.end() ? Sample() : cue_sample(plan, *next++, caps);
            };
        });
        // A track without cues needs them too.
        source.settings.push_back({"caps", caps});
        feeds.push_back({.stages = {std::move(source), caps_stage(caps)}});
    }
    return feeds;
}

void complete_side_streams(const RenderPlan& plan, const std::filesystem::path& file) {
    if (is_mp4_family(plan.encoding.container)) {
        complete_mp4_header(plan, file);
    } else if (is_matroska(plan.encoding.container)) {
        complete_matroska_header(plan, file);
    } else {
        write_audio_tags(plan, file);
    }
}

}  // namespace vidlang::gst
