#include "backends/ffmpeg/audio/mixer.h"

#include "backends/ffmpeg/audio/sample_readers.h"

namespace vidlang::ffmpeg {

std::size_t Mixer::read(std::span<float> samples) {
    context_->hooks.check_running();
    const auto wanted = static_cast<std::int64_t>(samples.size()) / plan_->format.channels;
    const SampleRange block{position_, std::min(position_ + wanted, plan_->samples)};
    std::fill(samples.begin(), samples.end(), 0.0F);
    playing_.remove_if([&](const Playing& playing) { return add(playing, block, samples); });
    const std::vector<AudioClip>& clips = plan_->clips;
    for (; next_clip_ < clips.size() && clips[next_clip_].samples.begin < block.end; ++next_clip_) {
        Playing playing{&clips[next_clip_], make_sample_reader(clips[next_clip_], plan_->format, context_)};
        context_->decoders.close_oldest();
        if (!add(playing, block, samples)) {
            playing_.push_back(std::move(playing));
        }
    }
    position_ = block.end;
    return block.count();
}

bool Mixer::add(const Playing& playing, SampleRange block, std::span<float> samples) {
    const AudioClip& clip = *playing.clip;
    const int channels = plan_->format.channels;
    const SampleRange part{std::max(block.begin, clip.samples.begin), std::min(block.end, clip.samples.end)};
    scratch_.resize(part.count() * channels);
    gains_.resize(part.count());
    playing.reader(scratch_);
    clip.gains_from(part.begin - clip.samples.begin, gains_);
    const float* in = scratch_.data();
    float* out = samples.data() + (part.begin - block.begin) * channels;
    for (const float gain : gains_) {
        for (int channel = 0; channel < channels; ++channel) {
            *out++ += *in++ * gain;
        }
    }
    return part.end == clip.samples.end;
}

}  // namespace vidlang::ffmpeg
