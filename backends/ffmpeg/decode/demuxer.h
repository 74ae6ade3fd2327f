#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "backends/core/timeline/source.h"
#include "backends/ffmpeg/decode/restamped_io.h"
#include "backends/ffmpeg/libav/libav.h"

namespace vidlang::ffmpeg {

/// One local file, demuxed. Its format is told from its content, and it can open nothing else.
class Demuxer {
public:
    enum class EditLists { followed, ignored };

    /// Takes the source's path and name, and closes its clock jumps. Throws a `bad_media` Fault.
    explicit Demuxer(const Source& source, EditLists edit_lists = EditLists::followed);

    const std::filesystem::path& path() const { return path_; }
    AVFormatContext& format() const { return *format_; }
    /// The first of the demuxer's names.
    std::string container() const;
    /// How many streams of its kind come before this one, not counting cover art.
    int ordinal_of(int stream) const;
    /// Null at the end. Damaged data is passed over.
    Packet read();
    /// Goes to a keyframe at or before `time`, on the container's clock. Containers only promise to try.
    bool seek(int stream, Seconds time);
    void seek_to_byte(std::int64_t position);

private:
    [[noreturn]] void refuse(const std::string& cause, const char* hint = "") const;
    [[noreturn]] void refuse_header(const AVInputFormat& kind, int status) const;

    std::filesystem::path path_;
    std::string shown_;
    IoContext io_;
    std::unique_ptr<RestampedIo> restamped_;
    Owned<AVFormatContext, avformat_close_input> format_;
};

/// One stream of a probed file, on the file's own clock. One with an `edit_list` is read as it is stored.
class StreamDemuxer {
public:
    /// Throws if the file has changed since it was probed.
    StreamDemuxer(SourcePtr source, int index);

    const SourcePtr& source() const { return source_; }
    AVStream& stream() const { return *input_->format().streams[index_]; }
    Seconds time_of(std::int64_t stamp) const { return from_av(stream().time_base) * stamp - zero_; }
    std::int64_t stamp_of(Seconds time) const { return ((time + zero_) / from_av(stream().time_base)).floor(); }
    /// The next packet that holds data; null at the end.
    Packet read();
    /// Goes to about `time`. False if it went back to the very start instead, which is always exact.
    bool seek(Seconds time);

private:
    void open();
    void repeat_description(AVPacket& packet);

    SourcePtr source_;
    int index_;
    const TrackEdits* edit_list_;
    Seconds zero_;
    std::string description_;  ///< The codec settings in force, once a track has changed them.
    bool just_sought_ = false;
    std::optional<Demuxer> input_;
    bool at_start_ = true;
};

/// The packet's presentation stamp, or failing that its decoding stamp, or `AV_NOPTS_VALUE`.
inline std::int64_t stamp_of(const AVPacket& packet) {
    return packet.pts != AV_NOPTS_VALUE ? packet.pts : packet.dts;
}

/// Null if this FFmpeg has no decoder for the stream.
CodecContext open_decoder(const AVStream& stream, int threads);
/// False if the decoder finds the packet damaged. A null packet starts draining.
bool send_packet(AVCodecContext& decoder, const AVPacket* packet);
/// False once the decoder has given all that it can, so that it takes the next packet. Good frames may lie behind
/// damaged ones, for each of which `damaged` is called.
bool receive_frame(AVCodecContext& decoder, AVFrame& frame, const std::function<void()>& damaged);

/// When a decoded frame starts, in its stream's time base; `AV_NOPTS_VALUE` if it does not say.
std::int64_t stamp_of(const AVFrame& frame, const AVCodecContext& decoder, const std::string& container);

}  // namespace vidlang::ffmpeg
