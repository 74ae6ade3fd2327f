#include "backends/core/plan/audio_codecs.h"

#include <algorithm>
#include <array>
#include <utility>

namespace vidlang {
namespace {

/// Only WAV can name any set of speakers in a way that every player follows.
ChannelLayout layout_for_codec(ChannelLayout layout, AudioCodec codec) {
    constexpr ChannelLayout with_back_centre{4, 0x107};
    constexpr ChannelLayout five_with_sides{5, 0x607};
    constexpr ChannelLayout six_with_sides{6, 0x60f};
    const bool has_sides = layout == five_with_sides || layout == six_with_sides;
    const ChannelLayout usual = usual_layout_for(layout);
    switch (codec) {
        case AudioCodec::mp3:
            return {std::min(layout.channels, 2)};
        case AudioCodec::aac:
            return layout == with_back_centre ? layout : usual;
        case AudioCodec::ac3:
            return has_sides ? layout : ChannelLayout{std::min(usual.channels, 6)};
        case AudioCodec::flac:
            return has_sides ? layout : usual;
        case AudioCodec::opus:
        case AudioCodec::vorbis:
            return usual;
        case AudioCodec::pcm:
        case AudioCodec::none:
            break;
    }
    return layout;
}

/// What libvorbis has settings for.
BitrateRange vorbis_range(AudioFormat format) {
    struct Band {
        int highest_rate;
        BitrateRange a_channel;
        BitrateRange stereo;
    };
    constexpr std::array<Band, 6> bands{{{8'000, {8, 42}, {12, 84}},
                                         {12'000, {12, 50}, {16, 100}},
                                         {16'000, {16, 100}, {24, 200}},
                                         {24'000, {16, 90}, {30, 180}},
                                         {32'000, {30, 190}, {36, 380}},
                                         {48'000, {32, 240}, {45, 500}}}};
    const Band& band = *std::find_if(bands.begin(), std::prev(bands.end()),
                                     [&](const Band& b) { return format.rate <= b.highest_rate; });
    const int least = format.channels == 6 && format.rate > 32'000 ? 14 : band.a_channel.least;
    return format.channels == 2 ? band.stereo
                                : BitrateRange{least * format.channels, band.a_channel.most * format.channels};
}

/// The nearest that a frame's header can state.
int stated_bitrate(int wanted, AudioCodec codec, AudioFormat format) {
    constexpr std::array steps{8,   16,  24,  32,  40,  48,  56,  64,  80,  96,  112,
                               128, 160, 192, 224, 256, 320, 384, 448, 512, 576, 640};
    const BitrateRange range = bitrate_range(codec, format);
    const int possible = std::clamp(wanted, range.least, range.most);
    return *std::min_element(steps.begin(), steps.end(),
                             [&](int a, int b) { return std::abs(a - possible) < std::abs(b - possible); });
}

}  // namespace

std::vector<std::string> audio_codec_names() {
    using enum AudioCodec;
    return {name_of(aac), name_of(opus), name_of(mp3), name_of(flac), name_of(pcm), name_of(ac3), name_of(vorbis)};
}

bool is_lossless(AudioCodec codec) {
    return codec == AudioCodec::pcm || codec == AudioCodec::flac;
}

std::vector<AudioCodec> other_audio_codecs(Container container) {
    using enum AudioCodec;
    static const std::vector<std::pair<Container, std::vector<AudioCodec>>> others{
        {Container::mp4, {opus, mp3, ac3}},
        {Container::mov, {mp3, pcm, ac3}},
        {Container::mkv, {aac, mp3, flac, pcm, ac3, vorbis}},
        {Container::webm, {vorbis}},
        {Container::ts, {mp3, ac3}},
        {Container::hls, {mp3, ac3}},
        {Container::m4a, {ac3}},
        {Container::ogg, {opus, flac}},
    };
    const auto found = std::find_if(others.begin(), others.end(), [&](const auto& o) { return o.first == container; });
    return found == others.end() ? std::vector<AudioCodec>() : found->second;
}

std::vector<int> sample_rates_of(AudioCodec codec) {
    switch (codec) {
        case AudioCodec::aac:
            return {8'000, 11'025, 12'000, 16'000, 22'050, 24'000, 32'000, 44'100, 48'000, 64'000, 88'200, 96'000};
        case AudioCodec::mp3:
        case AudioCodec::vorbis:
            return {8'000, 11'025, 12'000, 16'000, 22'050, 24'000, 32'000, 44'100, 48'000};
        case AudioCodec::ac3:
            return {32'000, 44'100, 48'000};
        case AudioCodec::opus:
            return {48'000};
        case AudioCodec::flac:
        case AudioCodec::pcm:
        case AudioCodec::none:
            break;
    }
    return {};
}

std::vector<int> depths_of(AudioCodec codec) {
    if (codec == AudioCodec::pcm) {
        return {16, 24, 32};
    }
    return codec == AudioCodec::flac ? std::vector{16, 24} : std::vector<int>();
}

AudioFormat nearest_audio_format(AudioFormat wanted, AudioCodec codec) {
    const std::vector<int> rates = sample_rates_of(codec);
    const ChannelLayout layout = layout_for_codec(wanted.layout(), codec);
    return {rates.empty() ? wanted.rate : *std::lower_bound(rates.begin(), std::prev(rates.end()), wanted.rate),
            layout.channels, layout.speakers};
}

BitrateRange bitrate_range(AudioCodec codec, AudioFormat format) {
    switch (codec) {
        case AudioCodec::aac:
            // A frame holds at most six bits a sample.
            return {8, 6 * format.rate * format.channels / 1000};
        case AudioCodec::opus:
            return {6, 256 * format.channels};
        case AudioCodec::vorbis:
            return vorbis_range(format);
        case AudioCodec::mp3:
            return format.rate >= 32'000 ? BitrateRange{32, 320} : BitrateRange{8, format.rate >= 16'000 ? 160 : 64};
        case AudioCodec::ac3:
            return {std::max(32, 16 * format.channels), 640};
        case AudioCodec::flac:
        case AudioCodec::pcm:
        case AudioCodec::none:
            break;
    }
    return {};
}

int audio_bitrate(const Encoding& encoding, AudioFormat format) {
    const AudioCodec codec = encoding.audio;
    if (is_lossless(codec)) {
        return 0;
    }
    // Lower sample rates hold less, and encoders refuse a bit rate that they cannot fill.
    const int per_channel = std::min(codec == AudioCodec::opus ? 80 : 96, format.rate / 4000 * 8 + 8);
    const int wanted = encoding.audio_bitrate.value_or(per_channel * format.channels);
    return codec == AudioCodec::mp3 || codec == AudioCodec::ac3 ? stated_bitrate(wanted, codec, format) : wanted;
}

}  // namespace vidlang
