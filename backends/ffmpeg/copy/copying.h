#pragma once

#include "backends/core/schedule/splicing.h"
#include "backends/ffmpeg/copy/h264.h"
#include "backends/ffmpeg/decode/demuxer.h"
#include "backends/ffmpeg/libav/packets.h"

namespace vidlang::ffmpeg {

/// Reads H.264 sources without decoding them: first to plan copies, then to make them. It keeps one file open.
class VideoCopier : public Splicer {
public:
    std::string admit(const SourcePtr& source) override;
    std::vector<CodedFrame> index(const SourcePtr& source, Seconds from, Seconds to) override;

    /// Those of the sources that these copies use.
    h264::ParameterSets parameter_sets(const std::vector<Copy>& copies) const;
    /// Gives the copy's packets without the parameter sets that they repeat, which belong in the header.
    void copy(const Copy& copy, const PacketSink& sink);

private:
    void open(const SourcePtr& source);
    /// Gives a packet that is decoded no later than any that starts at or after `time`.
    Packet seek(const SourcePtr& source, Seconds time);
    Seconds start_of(const AVPacket& packet) const;

    std::optional<StreamDemuxer> input_;
    h264::ParameterSets admitted_;
    std::map<const Source*, h264::ParameterSets> own_sets_;
};

/// The source's stream for a sound that `reason_to_encode_audio` has nothing against; null if its packets have gaps.
CodecParameters copyable_audio(const AudioPlan& audio);
void copy_audio(const AudioPlan& audio, const PacketSink& sink);

}  // namespace vidlang::ffmpeg
