#pragma once

#include "backends/core/schedule/splicing.h"
#include "backends/ffmpeg/copy/bitstreams/bitstream.h"
#include "backends/ffmpeg/decode/demuxer.h"
#include "backends/ffmpeg/libav/packets.h"

namespace vidlang::ffmpeg {

/// Reads video without decoding it: first to plan copies, then to make them. It keeps one file open.
class VideoCopier : public Splicer {
public:
    /// Without a bitstream, it admits no source.
    explicit VideoCopier(std::unique_ptr<Bitstream> bitstream = nullptr) : bitstream_(std::move(bitstream)) {}

    SpliceRules rules() const override { return bitstream_->rules(); }
    std::string admit(const SourcePtr& source) override;
    std::vector<CodedFrame> index(const SourcePtr& source, Seconds from, Seconds to) override;

    Bitstream* bitstream() const { return bitstream_.get(); }
    /// Gives the copy's packets as the output holds them, stamped from its start in that many ticks a frame.
    void copy(const Copy& copy, int ticks, const PacketSink& sink);

private:
    void open(const SourcePtr& source);
    /// Gives a packet that is decoded no later than any that starts at or after `time`.
    Packet seek(const SourcePtr& source, Seconds time);
    Seconds start_of(const AVPacket& packet) const;
    CodedFrame coded_frame(const AVPacket& packet) const;

    std::unique_ptr<Bitstream> bitstream_;
    std::optional<StreamDemuxer> input_;
};

}  // namespace vidlang::ffmpeg
