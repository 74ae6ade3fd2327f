#include "backends/ffmpeg/libav/audio_frames.h"

namespace vidlang::ffmpeg {

AVChannelLayout layout_for(ChannelLayout layout) {
    AVChannelLayout result{.order = AV_CHANNEL_ORDER_UNSPEC, .nb_channels = layout.channels};
    if (layout.mask() != 0) {
        check(av_channel_layout_from_mask(&result, layout.mask()), "lay out channels");
    }
    return result;
}

AudioFormat format_of(const AVFrame& frame) {
    const AVChannelLayout& stated = frame.ch_layout;
    const ChannelLayout layout =
        ChannelLayout::stated(stated.nb_channels, stated.order == AV_CHANNEL_ORDER_NATIVE ? stated.u.mask : 0);
    return {frame.sample_rate, layout.channels, layout.speakers};
}

Frame new_audio_frame(AudioFormat format, int samples, AVSampleFormat type) {
    Frame frame = new_frame();
    frame->format = type;
    frame->sample_rate = format.rate;
    frame->ch_layout = layout_for(format.layout());
    frame->nb_samples = std::max(samples, 1);
    check(av_frame_get_buffer(frame.get(), 0), "allocate audio");
    frame->nb_samples = samples;
    return frame;
}

std::span<float> samples_of(const AVFrame& frame) {
    return {reinterpret_cast<float*>(frame.data[0]),
            static_cast<std::size_t>(frame.nb_samples) * frame.ch_layout.nb_channels};
}

AudioConverter::AudioConverter(AudioFormat from, AVSampleFormat from_type, AudioFormat to, AVSampleFormat to_type)
    : from_(from), from_type_(from_type), to_(to), to_type_(to_type) {
    AVChannelLayout from_layout = layout_for(from.layout());
    AVChannelLayout to_layout = layout_for(to.layout());
    SwrContext* resampler = nullptr;
    check(swr_alloc_set_opts2(&resampler, &to_layout, to_type, to.rate, &from_layout, from_type, from.rate, 0, nullptr),
          "set up a resampler");
    resampler_.reset(resampler);
    if (from.layout() != to.layout()) {
        std::vector<double> weights;
        for (const std::vector<double>& row : channel_matrix(from.layout(), to.layout())) {
            weights.insert(weights.end(), row.begin(), row.end());
        }
        check(swr_set_matrix(resampler, weights.data(), from.channels), "mix channels");
    }
    check(swr_init(resampler), "start a resampler");
}

bool AudioConverter::takes(const AVFrame& frame) const {
    return frame.format == from_type_ && format_of(frame) == from_;
}

Frame AudioConverter::convert(const AVFrame& frame) {
    Frame result =
        new_audio_frame(to_, check(swr_get_out_samples(resampler_.get(), frame.nb_samples), "resample"), to_type_);
    result->nb_samples = check(swr_convert(resampler_.get(), result->extended_data, result->nb_samples,
                                           const_cast<const std::uint8_t**>(frame.extended_data), frame.nb_samples),
                               "resample");
    return result;
}

}  // namespace vidlang::ffmpeg
