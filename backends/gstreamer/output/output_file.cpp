#include "backends/gstreamer/output/output_file.h"

#include <cerrno>
#include <fstream>

#include <fmt/format.h>

#include "backends/core/base/overloaded.h"
#include "backends/gstreamer/engine/plugins.h"
#include "backends/gstreamer/engine/raw_formats.h"
#include "backends/gstreamer/output/audio_encoders.h"
#include "backends/gstreamer/output/channel_order.h"
#include "backends/gstreamer/output/image_output.h"
#include "backends/gstreamer/output/matroska_alpha.h"
#include "backends/gstreamer/output/mp3_info.h"
#include "backends/gstreamer/output/mp4_headers.h"
#include "backends/gstreamer/output/named_encoder.h"
#include "backends/gstreamer/output/side_streams.h"
#include "backends/gstreamer/output/video_encoders.h"

namespace vidlang::gst {
namespace {

/// Where the MP4 muxer keeps the packets until it has written the index.
std::filesystem::path spool_of(std::filesystem::path file) {
    return file += ".packets";
}

class Spool {
public:
    explicit Spool(const std::filesystem::path& file) : path_(spool_of(file)) {}
    Spool(const Spool&) = delete;
    Spool& operator=(const Spool&) = delete;
    ~Spool() {
        std::error_code gone_already;
        std::filesystem::remove(path_, gone_already);
    }

private:
    std::filesystem::path path_;
};

Stage quicktime_stage(const RenderPlan& plan, const std::filesystem::path& file) {
    // The muxer writes an edit's length in 32 bits, which at a finer scale would end after a few hours.
    const int timescale = plan.audio() && plan.length < 6 * 3600 ? plan.audio()->format.rate : 1000;
    Stage stage{plan.encoding.container == Container::mov ? "qtmux" : "mp4mux",
                {{"faststart", true}, {"faststart-file", spool_of(file).string()}, {"movie-timescale", timescale}}};
    leave_room_in_header(stage, plan);
    if (!plan.video()) {
        return stage;
    }
    // Its own choice of scale rounds some frame rates.
    const std::int64_t ticks = plan.video()->format.rate.numerator();
    const auto scale = static_cast<guint>(ticks > 1'000'000 ? 90'000 : ticks * Rational(10'000, ticks).ceil());
    stage.also([scale](Pipeline&, GstElement* muxer) {
        const auto added = +[](GstElement*, GstPad* pad, gpointer data) {
            if (g_str_has_prefix(GST_PAD_NAME(pad), "video")) {
                g_object_set(pad, "trak-timescale", GPOINTER_TO_UINT(data), nullptr);
            }
        };
        g_signal_connect(muxer, "pad-added", G_CALLBACK(added), GUINT_TO_POINTER(scale));
    });
    return stage;
}

std::optional<Stage> muxer_for(const RenderPlan& plan, const std::filesystem::path& file) {
    const Container container = plan.encoding.container;
    if (is_mp4_family(container)) {
        return quicktime_stage(plan, file);
    }
    if (is_matroska(container)) {
        return matroska_stage(plan);
    }
    if (is_transport_stream(container)) {
        return transport_stream_stage(plan, plan.audio() != nullptr ? audio_delay(plan.encoding) : 0);
    }
    if (container == Container::ogg || container == Container::opus) {
        // FFmpeg's demuxer cuts Vorbis short if all of it lies in one page.
        const auto page = static_cast<int>(nanoseconds(std::min(plan.length / 2, Seconds(1, 2))));
        return Stage{"oggmux", {{"max-page-delay", page}}};
    }
    return std::nullopt;
}

/// Lets what comes before it run on a thread of its own, up to `buffers` ahead.
Stage queue_stage(int buffers, int bytes) {
    return {"queue", {{"max-size-buffers", buffers}, {"max-size-bytes", bytes}, {"max-size-time", 0}}};
}

/// The queue after an encoder. It reports what has passed as progress, if that stream is the one to go by.
Stage packet_queue_stage(std::optional<Seconds> length) {
    Stage stage = queue_stage(64, 8 << 20);
    stage.prepare = [length](Pipeline& pipeline, GstElement* queue) {
        const auto passed = [&watchdog = pipeline.watchdog(), length, done = 0.0](GstPad*,
                                                                                  GstPadProbeInfo* info) mutable {
            watchdog.alive();
            const GstClockTime duration = GST_BUFFER_DURATION(GST_PAD_PROBE_INFO_BUFFER(info));
            if (length && GST_CLOCK_TIME_IS_VALID(duration)) {
                done += static_cast<double>(duration) / nanoseconds_per_second / length->to_double();
                watchdog.report().progress(std::min(done, 1.0));
            }
            return GST_PAD_PROBE_OK;
        };
        pipeline.probe(queue, "sink", GST_PAD_PROBE_TYPE_BUFFER, passed);
    };
    return stage;
}

std::vector<Stage> stream_encoding(const Encoding& encoding, const StreamPlan& stream) {
    const auto* video = std::get_if<VideoPlan>(&stream);
    if (video == nullptr) {
        return audio_encoding(encoding, std::get<AudioPlan>(stream));
    }
    if (encoding.video == VideoCodec::gif || encoding.video == VideoCodec::webp) {
        return animation_encoding(encoding, video->format);
    }
    std::vector<Stage> stages = video_encoding(encoding, video->format);
    if (is_transport_stream(encoding.container)) {
        suit_transport_stream(stages, encoding.container, video->format.rate);
    }
    return stages;
}

PipelineSpec encoded(PipelineSpec feed, std::vector<Stage> encoding, std::optional<Seconds> length) {
    feed.add(queue_stage(8, 16 << 20));
    std::move(encoding.begin(), encoding.end(), std::back_inserter(feed.stages));
    feed.add(packet_queue_stage(length));
    return feed;
}

/// Makes an encoder that loses frames an error, instead of a file that is silently short.
void count_packets(Stage& queue, std::int64_t frames) {
    queue.also([frames](Pipeline& pipeline, GstElement* element) {
        const auto count = [missing = frames](GstPad*, GstPadProbeInfo* info) mutable {
            if ((info->type & GST_PAD_PROBE_TYPE_BUFFER) != 0) {
                --missing;
            } else if (GST_EVENT_TYPE(GST_PAD_PROBE_INFO_EVENT(info)) == GST_EVENT_EOS) {
                require(missing <= 0, fmt::format("encode every frame: {} went missing", missing));
            }
            return GST_PAD_PROBE_OK;
        };
        pipeline.probe(element, "sink", GST_PAD_PROBE_TYPE_BUFFER | GST_PAD_PROBE_TYPE_EVENT_DOWNSTREAM, count);
    });
}

Fault unwritable(const RenderPlan& plan, const std::string& cause) {
    return {FaultKind::cannot_write, fmt::format("cannot write \"{}\": {}", plan.path.string(), cause)};
}

Fault output_fault(const RenderPlan& plan, const BusError& error) {
    if (error.domain != GST_RESOURCE_ERROR || (error.element != "filesink" && !error.element.ends_with("mux"))) {
        return error.as_engine_failure();
    }
    return unwritable(plan, error.code == GST_RESOURCE_ERROR_NO_SPACE_LEFT ? "No space left on device" : error.text);
}

void complete_alpha(const RenderPlan& plan, const std::filesystem::path& path) {
    if (plan.encoding.video != VideoCodec::vp9 || !plan.video()->format.frames.pixels.alpha) {
        return;
    }
    std::fstream file(path, std::ios::in | std::ios::out | std::ios::binary);
    move_alpha_to_additions(file);
    if (!file.flush()) {
        throw unwritable(plan, std::generic_category().message(errno));
    }
}

std::vector<AudioExtent> audio_extents(const RenderPlan& plan, const OutputFeeds& feeds) {
    std::vector<AudioExtent> tracks;
    for (std::size_t at = 0; at < plan.streams.size(); ++at) {
        if (const auto* audio = std::get_if<AudioPlan>(&plan.streams[at])) {
            tracks.push_back(
                {feeds.at(at).copied_lead.value_or(audio_delay(plan.encoding)), audio->samples, audio->format.rate});
        }
    }
    return tracks;
}

void complete_headers(const RenderPlan& plan, const std::vector<AudioExtent>& tracks,
                      const std::filesystem::path& path) {
    const bool mp3 = plan.encoding.container == Container::mp3;
    const bool wav = plan.encoding.container == Container::wav;
    if (!mp3 && !wav && !is_mp4_family(plan.encoding.container)) {
        return;
    }
    std::fstream file(path, std::ios::in | std::ios::out | std::ios::binary);
    if (file && mp3) {
        write_info_frame(file, plan.audio()->samples);
    } else if (file && wav) {
        write_wav_speakers(file, plan.audio()->format.layout());
    } else if (file) {
        trim_audio_tracks(file, tracks);
        if (const VideoPlan* video = plan.video()) {
            set_display_matrix(file, display_matrix(video->format.orientation, video->format.size));
        }
    }
    if (!file.flush()) {
        throw unwritable(plan, std::generic_category().message(errno));
    }
}

/// The encoder's own limits, such as a smallest picture or a most channels.
void require_accepted(const std::vector<Stage>& encoding, const Caps& caps, const std::string& what) {
    for (const Stage& stage : encoding) {
        const Object<GstElementFactory> factory = find_factory(stage.factory);
        if (gst_element_factory_list_is_type(factory.get(), GST_ELEMENT_FACTORY_TYPE_ENCODER) &&
            !gst_element_factory_can_sink_any_caps(factory.get(), caps.get())) {
            throw Fault(
                FaultKind::unsupported,
                fmt::format("GStreamer's {} cannot encode {}{}", stage.factory, what, size_range_of(factory.get())),
                "use `--backend=ffmpeg`");
        }
    }
}

}  // namespace

PipelineSpec output_spec(const RenderPlan& plan, OutputFeeds feeds, const std::filesystem::path& file) {
    PipelineSpec output;
    for (const StreamPlan& stream : plan.streams) {
        OutputFeed& feed = feeds.at(output.inputs.size());
        const auto length =
            output.inputs.empty() && !is_pulled_by_frame(plan) ? std::optional(plan.length) : std::nullopt;
        const bool copied = feed.copied_lead.has_value();
        std::vector<Stage> encoding = copied ? std::vector<Stage>() : stream_encoding(plan.encoding, stream);
        output.inputs.push_back(encoded(std::move(feed), std::move(encoding), length));
        if (const auto* video = std::get_if<VideoPlan>(&stream); video != nullptr && !copied) {
            count_packets(output.inputs.back().stages.back(), video->frames);
        }
    }
    if (is_pulled_by_frame(plan)) {
        output.add(sink_stage(2));
        return output;
    }
    for (PipelineSpec& cues : subtitle_feeds(plan)) {
        output.inputs.push_back(std::move(cues));
    }
    if (std::optional<Stage> muxer = muxer_for(plan, file)) {
        output.add(std::move(*muxer));
    }
    output.add({"filesink", {{"location", file.string()}, {"async", false}}});
    return output;
}

void check_output(const RenderPlan& plan, OutputFeeds feeds) {
    require_elements(output_spec(plan, std::move(feeds), plan.path), fmt::format("write \"{}\"", plan.path.string()));
    if (plan.video()) {
        const Size size = plan.video()->format.size;
        const Caps frames(gst_caps_new_simple("video/x-raw", "width", G_TYPE_INT, size.width, "height", G_TYPE_INT,
                                              size.height, nullptr));
        require_accepted(stream_encoding(plan.encoding, plan.streams.front()), frames,
                         fmt::format("a picture of {}x{}", size.width, size.height));
        if (const std::optional<Stage> muxer = muxer_for(plan, plan.path); muxer && !plan.encoding.encoder.empty()) {
            require_muxer_takes(muxer->factory, plan.encoding.encoder, plan.encoding.container);
        }
    }
    for (const AudioPlan* audio : plan.audio_streams()) {
        const AudioFormat format = audio->format;
        const Caps samples(gst_caps_new_simple("audio/x-raw", "rate", G_TYPE_INT, format.rate, "channels", G_TYPE_INT,
                                               format.channels, nullptr));
        require_accepted(audio_encoding(plan.encoding, *audio), samples,
                         fmt::format("{} channels at {} Hz", format.channels, format.rate));
    }
}

void write_output(const RenderPlan& plan, OutputFeeds feeds, const std::filesystem::path& file, Watchdog& watchdog) {
    if (is_pulled_by_frame(plan)) {
        write_pulled_frames(plan, output_spec(plan, std::move(feeds), file), file, watchdog);
        return;
    }
    const std::vector<AudioExtent> tracks = audio_extents(plan, feeds);
    {
        const Spool spool(file);
        Pipeline pipeline(output_spec(plan, std::move(feeds), file), watchdog,
                          [&](const BusError& error) { return output_fault(plan, error); });
        try {
            pipeline.wait();
        } catch (...) {
            watchdog.give_up();
            throw;
        }
    }
    complete_alpha(plan, file);
    complete_headers(plan, tracks, file);
    complete_side_streams(plan, file);
    watchdog.report().progress(1);
}

}  // namespace vidlang::gst
