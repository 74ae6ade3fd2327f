#pragma once

#include <functional>

#include "backends/ffmpeg/libav/libav.h"

namespace vidlang::ffmpeg {

/// Takes packets in the order of decoding. Those of video are stamped in frames from the start of their chunk, and
/// those of audio in samples.
using PacketSink = std::function<void(Packet)>;

/// Sends a frame to an encoder, or null to drain it, and passes on the packets that are ready.
void encode(AVCodecContext& encoder, const AVFrame* frame, const PacketSink& sink);

/// Finds an encoder by name. Throws an `unsupported` Fault if there is none for that kind of media.
const AVCodec& encoder_named(const std::string& name, AVMediaType type);

/// Opens an encoder that gives its headers apart from its packets. Throws an `unsupported` Fault.
void open_encoder(AVCodecContext& encoder, Options& options);

CodecParameters parameters_of(const AVCodecContext& encoder);
void set_extradata(AVCodecParameters& parameters, const std::string& bytes);

}  // namespace vidlang::ffmpeg
