#pragma once

#include <optional>

#include "backends/ffmpeg/decode/decoder_pool.h"
#include "backends/ffmpeg/decode/demuxer.h"
#include "backends/ffmpeg/libav/filter_graph.h"

namespace vidlang::ffmpeg {

inline constexpr const char* deinterlace_filter = "bwdif=mode=send_frame";

/// Random access to a file's frames, deinterlaced and cropped but otherwise as stored. Fastest when times only go
/// forwards.
class VideoDecoder {
public:
    struct TimedFrame {
        Frame frame;
        Seconds start;  ///< In the stream's `stored_time`.
    };

    VideoDecoder(const SourcePtr& source, int index, const ReadingHooks& hooks);

    /// The last frame that starts before `time`, or the first if none does. Valid until the next call.
    const TimedFrame& at(Seconds time);

    const AVStream& stream() const { return input_.stream(); }
    bool reads(const Source& source, int /*index*/) const { return input_.source().get() == &source; }
    Seconds position() const { return current_.start; }

private:
    void start_decoder(int threads);
    void advance_to(Seconds time);
    void report_damage(Seconds time) const { hooks_->damaged(*input_.source(), facts_->shown_time(time)); }
    bool should_seek(Seconds time) const;
    void seek(Seconds time);
    /// Skips to a keyframe, and says whether it starts before `time`.
    bool find_keyframe(Seconds time);
    void restart();
    /// These give no frame at the end of the stream.
    TimedFrame next_frame();
    TimedFrame next_deinterlaced();
    TimedFrame next_decoded();
    void feed();
    bool changes_size(const AVPacket& packet);
    bool is_needless(const AVPacket& packet);
    Seconds start_of(std::int64_t stamp) const { return facts_->frame_start(input_.time_of(stamp)); }

    StreamDemuxer input_;
    const VideoStream* facts_;
    const ReadingHooks* hooks_;
    CodecContext decoder_;
    std::optional<std::uint64_t> concealments_;  ///< Their count when a decoder with threads was opened.
    std::unique_ptr<FilterGraph> deinterlacer_;
    std::list<Seconds> deinterlacing_;  ///< The starts of the frames that the deinterlacer holds.
    Frame deinterlacer_input_;          ///< The size and layout that it takes. Null once its input has ended.
    std::int64_t deinterlaced_frames_ = 0;
    TimedFrame unlike_;  ///< A frame that waits until the deinterlacer has given all that it holds.
    TimedFrame current_;
    TimedFrame next_;
    Packet keyframe_;                   ///< Read, and not yet decoded.
    std::string sequence_size_;         ///< As MPEG-1 or MPEG-2 last stated it.
    std::optional<Seconds> run_start_;  ///< Frames before the keyframe of a seek lack their references.
    std::optional<Seconds> last_decoded_;
    std::optional<Seconds> best_fed_;  ///< The latest packet so far that starts before the wanted time.
    Seconds wanted_;
    Seconds last_fed_;
    Seconds longest_gap_ = 3;  ///< Without an index, a longer gap than this is sought.
    bool current_is_first_ = false;
    bool draining_ = false;
};

}  // namespace vidlang::ffmpeg
