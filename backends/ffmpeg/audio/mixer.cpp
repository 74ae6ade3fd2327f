#include "backends/ffmpeg/audio/mixer.h"

#include "backends/ffmpeg/audio/voices.h"

namespace vidlang::ffmpeg {

std::size_t Mixer::read(std::span<float> samples) {
    room_->hooks.check_running();
    const auto wanted = static_cast<std::int64_t>(samples.size()) / plan_->format.channels;
    const SampleRange block{position_, std::min(position_ + wanted, plan_->samples)};
    std::fill(samples.begin(), samples.end(), 0.0F);
    playing_.remove_if([&](const Playing& playing) { return add(playing, block, samples); });
    const std::vector<Strand>& strands = plan_->strands;
    for (; next_strand_ < strands.size() && strands[next_strand_].samples.begin < block.end; ++next_strand_) {
        Playing playing{&strands[next_strand_], make_voice(strands[next_strand_], plan_->format, room_)};
        room_->decoders.close_oldest();
        if (!add(playing, block, samples)) {
            playing_.push_back(std::move(playing));
        }
    }
    position_ = block.end;
    return block.count();
}

bool Mixer::add(const Playing& playing, SampleRange block, std::span<float> samples) {
    const Strand& strand = *playing.strand;
    const int channels = plan_->format.channels;
    const SampleRange part{std::max(block.begin, strand.samples.begin), std::min(block.end, strand.samples.end)};
    scratch_.resize(part.count() * channels);
    gains_.resize(part.count());
    playing.voice(scratch_);
    strand.gains_from(part.begin - strand.samples.begin, gains_);
    const float* in = scratch_.data();
    float* out = samples.data() + (part.begin - block.begin) * channels;
    for (const float gain : gains_) {
        for (int channel = 0; channel < channels; ++channel) {
            *out++ += *in++ * gain;
        }
    }
    return part.end == strand.samples.end;
}

}  // namespace vidlang::ffmpeg
