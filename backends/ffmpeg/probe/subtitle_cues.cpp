#include "backends/ffmpeg/probe/subtitle_cues.h"

#include <algorithm>
#include <memory>

#include "backends/core/base/limits.h"
#include "backends/core/metadata/cue_markup.h"
#include "backends/ffmpeg/decode/demuxer.h"
#include "backends/ffmpeg/decode/identity.h"

namespace vidlang::ffmpeg {
namespace {

/// What a cue without a length of its own has, until the next one ends it.
constexpr Seconds open_end = std::int64_t{limits::length_hours} * 3600;

/// Every decoder gives SubStation's fields, of which the text is the ninth.
std::string_view dialogue_text(std::string_view dialogue) {
    for (int field = 0; field < 8; ++field) {
        const std::size_t comma = dialogue.find(',');
        dialogue.remove_prefix(comma == std::string_view::npos ? dialogue.size() : comma + 1);
    }
    return dialogue;
}

void decode_cue(AVCodecContext& decoder, AVPacket& packet, Seconds zero, std::vector<TimedText>& cues) {
    if (packet.pts == AV_NOPTS_VALUE) {
        return;
    }
    const Rational tick = from_av(decoder.pkt_timebase);
    const Seconds from = tick * packet.pts - zero;
    if (!cues.empty() && cues.back().to == open_end) {
        cues.back().to = from;
    }
    AVSubtitle decoded{};
    int found = 0;
    if (avcodec_decode_subtitle2(&decoder, &decoded, &found, &packet) < 0 || found == 0) {
        return;
    }
    const std::unique_ptr<AVSubtitle, decltype(&avsubtitle_free)> owner(&decoded, avsubtitle_free);
    for (const AVSubtitleRect* part : std::span(decoded.rects, decoded.num_rects)) {
        std::vector<TimedText::Run> runs = substation_runs(dialogue_text(part->ass != nullptr ? part->ass : ""));
        if (!runs.empty()) {
            cues.push_back({from, packet.duration > 0 ? from + tick * packet.duration : open_end, std::move(runs)});
        }
    }
}

CodecContext open_cue_decoder(const AVStream& stream) {
    CodecContext decoder = open_decoder(stream, 1);
    if (decoder) {
        // Otherwise one byte that is not UTF-8 loses its whole cue.
        decoder->sub_charenc_mode = FF_SUB_CHARENC_MODE_IGNORE;
    }
    return decoder;
}

}  // namespace

std::map<int, std::vector<TimedText>> read_cues(const Source& source, const std::vector<int>& streams) {
    check_unchanged(source);
    Demuxer input(source);
    std::map<int, CodecContext> decoders;
    std::map<int, std::vector<TimedText>> cues;
    for (AVStream* stream : std::span(input.format().streams, input.format().nb_streams)) {
        const bool is_wanted = std::find(streams.begin(), streams.end(), stream->index) != streams.end();
        stream->discard = is_wanted ? AVDISCARD_DEFAULT : AVDISCARD_ALL;
        decoders[stream->index] = is_wanted ? open_cue_decoder(*stream) : nullptr;
    }
    while (const Packet packet = input.read()) {
        if (const CodecContext& decoder = decoders[packet->stream_index]) {
            decode_cue(*decoder, *packet, source.zero, cues[packet->stream_index]);
        }
    }
    for (const int index : streams) {
        std::erase_if(cues[index], [](const TimedText& cue) { return cue.to <= cue.from; });
    }
    return cues;
}

}  // namespace vidlang::ffmpeg
