#pragma once

#include <optional>

#include "backends/ffmpeg/decode/input.h"
#include "backends/ffmpeg/decode/reading.h"
#include "backends/ffmpeg/libav/filter.h"

namespace vidlang::ffmpeg {

inline constexpr const char* deinterlace_filter = "bwdif=mode=send_frame";

/// Random access to a file's pictures, deinterlaced but otherwise as stored. Fastest when times only go forwards.
class PictureDecoder {
public:
    struct Picture {
        Frame frame;
        Seconds start;
    };

    PictureDecoder(const SourcePtr& source, int index, const ReadingHooks& hooks);

    /// The last picture that starts before `time`, or the first if none does. Valid until the next call.
    const Picture& at(Seconds time);

    const AVStream& stream() const { return input_.stream(); }
    bool reads(const Source& source, int /*index*/) const { return input_.source().get() == &source; }
    Seconds position() const { return current_.start; }

private:
    bool should_seek(Seconds time) const;
    void seek(Seconds time);
    /// Skips to a keyframe, and says whether it starts before `time`.
    bool find_keyframe(Seconds time);
    void restart();
    /// These give no frame at the end of the stream.
    Picture next_picture();
    Picture next_decoded();
    void feed();
    bool is_needless(const AVPacket& packet);
    Seconds start_of(std::int64_t stamp) const { return facts_->frame_start(input_.time_of(stamp)); }

    StreamInput input_;
    const PictureStream* facts_;
    const ReadingHooks* hooks_;
    CodecContext decoder_;
    std::unique_ptr<Filter> deinterlacer_;
    std::list<Seconds> deinterlacing_;  ///< The starts of the pictures that the deinterlacer holds.
    Picture current_;
    Picture next_;
    Packet keyframe_;                   ///< Found by a seek, and not yet decoded.
    std::optional<Seconds> run_start_;  ///< Pictures before the keyframe of a seek lack their references.
    std::optional<Seconds> last_decoded_;
    std::optional<Seconds> best_fed_;  ///< The latest packet so far that starts before the wanted time.
    Seconds wanted_;
    Seconds last_fed_;
    Seconds longest_gap_ = 3;  ///< Without an index, a longer gap than this is sought.
    bool current_is_first_ = false;
    bool draining_ = false;
};

}  // namespace vidlang::ffmpeg
