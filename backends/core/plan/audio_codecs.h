#pragma once

#include <string>
#include <vector>

#include "backends/core/plan/encoding.h"

/// What each audio codec can hold, and which containers hold it.
namespace vidlang {

/// What `audio_codec:` takes.
std::vector<std::string> audio_codec_names();

bool is_lossless(AudioCodec codec);

/// Those that can be written to it, apart from its default.
std::vector<AudioCodec> other_audio_codecs(Container container);

/// In rising order. Empty if it holds any.
std::vector<int> sample_rates_of(AudioCodec codec);

/// The bits a sample that it can hold, in rising order. Empty for a lossy codec.
std::vector<int> depths_of(AudioCodec codec);

/// The nearest format at or above `wanted` that the codec can hold, or else its largest.
AudioFormat nearest_audio_format(AudioFormat wanted, AudioCodec codec);

/// In kbit/s, with both ends.
struct BitrateRange {
    int least = 0;
    int most = 0;
};
/// For a lossy codec, and a format that it holds.
BitrateRange bitrate_range(AudioCodec codec, AudioFormat format);

/// The kbit/s of an audio stream in that format; 0 for a lossless codec.
int audio_bitrate(const Encoding& encoding, AudioFormat format);

}  // namespace vidlang
