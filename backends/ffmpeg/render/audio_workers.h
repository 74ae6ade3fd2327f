#pragma once

#include <cstddef>
#include <vector>

#include "backends/ffmpeg/render/packet_producer.h"

namespace vidlang::ffmpeg {

/// How many chunks of each of that many audio streams to encode at once.
std::size_t parallel_audio_chunks(const RenderSettings& settings, std::size_t streams);

/// Makes the chunks side by side, and gives their packets to `sink` in order, on this thread.
void produce_audio_chunks(PacketProducer& producer, const std::vector<const AudioChunk*>& chunks, std::size_t workers,
                          RenderReport& report, const PacketSink& sink);

}  // namespace vidlang::ffmpeg
