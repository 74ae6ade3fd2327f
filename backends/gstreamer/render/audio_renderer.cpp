#include "backends/gstreamer/render/audio_renderer.h"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "backends/core/samples/dither.h"
#include "backends/core/samples/filtering.h"
#include "backends/core/samples/stretch.h"
#include "backends/core/samples/tone.h"
#include "backends/gstreamer/engine/kernel_element.h"
#include "backends/gstreamer/input/audio_decoding.h"

namespace vidlang::gst {
namespace {

constexpr std::int64_t block_samples = 8192;

std::vector<std::vector<const AudioClip*>> dealt_onto_lanes(const AudioPlan& plan) {
    std::vector<std::vector<const AudioClip*>> lanes(1);
    for (const AudioClip& clip : plan.clips) {
        const auto free = std::find_if(lanes.begin(), lanes.end(), [&](const auto& lane) {
            return lane.empty() || lane.back()->samples.end <= clip.samples.begin;
        });
        (free == lanes.end() ? lanes.emplace_back() : *free).push_back(&clip);
    }
    return lanes;
}

/// A block never reaches across either end of an audio clip.
void apply_envelopes(const std::vector<const AudioClip*>& lane, int channels, std::span<float> block,
                     std::int64_t first) {
    const auto next = std::partition_point(lane.begin(), lane.end(),
                                           [&](const AudioClip* clip) { return clip->samples.end <= first; });
    if (next == lane.end() || (*next)->samples.begin > first || (*next)->envelopes.empty()) {
        return;
    }
    std::vector<float> gains(block.size() / channels);
    (*next)->gains_from(first - (*next)->samples.begin, gains);
    auto sample = block.begin();
    for (const float gain : gains) {
        for (int channel = 0; channel < channels; ++channel) {
            *sample++ *= gain;
        }
    }
}

}  // namespace

class AudioRenderer::LanePlayer {
public:
    LanePlayer(AudioRenderer& run, Lane lane, std::int64_t end) : run_(&run), lane_(std::move(lane)), end_(end) {}

    Sample operator()() {
        while (next_ < lane_->size() && (*lane_)[next_]->samples.end <= position_) {
            reader_ = nullptr;
            ++next_;
        }
        if (position_ >= end_) {
            return {};
        }
        const SampleRange clip = next_ < lane_->size() ? (*lane_)[next_]->samples : SampleRange{end_, end_};
        const bool sounding = clip.begin <= position_;
        const SampleRange samples{position_,
                                  std::min({position_ + block_samples, sounding ? clip.end : clip.begin, end_})};
        const AudioFormat format = run_->plan_->format;
        Buffer block = silent_block(samples, format);
        if (sounding) {
            if (!reader_) {
                reader_ = run_->reader_of(*(*lane_)[next_]);
            }
            reader_(Mapped<float>(block.get()).values());
        }
        position_ = samples.end;
        return {std::move(block), audio_caps(format)};
    }

private:
    AudioRenderer* run_;
    Lane lane_;
    std::int64_t end_;
    std::int64_t position_ = 0;
    std::size_t next_ = 0;
    SampleReader reader_;
};

PipelineSpec AudioRenderer::spec() {
    PipelineSpec chain = mixing(*plan_);
    const AudioFormat format = plan_->format;
    chain.add(audio_filter_stage(Filter::clip, "", format, [this, format](std::span<float> block, std::int64_t first) {
        watchdog_->report().clip(block, format, {first, format.rate});
        dither(block, plan_->dither_bits, first * format.channels);
    }));
    return chain;
}

PipelineSpec AudioRenderer::mixing(const AudioPlan& plan) {
    PipelineSpec mix;
    for (std::vector<const AudioClip*>& clips : dealt_onto_lanes(plan)) {
        // The first lane runs to the end, so that the mix does.
        const std::int64_t end = mix.inputs.empty() ? plan.samples : clips.back()->samples.end;
        mix.inputs.push_back(playing(std::make_shared<std::vector<const AudioClip*>>(std::move(clips)), end));
    }
    if (mix.inputs.size() == 1) {
        return std::move(mix.inputs.front());
    }
    mix.add({"audiomixer", {{"output-buffer-duration", 200'000'000}}});
    mix.add(caps_stage(audio_caps(plan.format)));
    return mix;
}

PipelineSpec AudioRenderer::playing(const Lane& lane, std::int64_t end) {
    const AudioFormat format = plan_->format;
    const std::string note =
        lane->size() == 1 ? describe(*lane->front(), format) : fmt::format("{} clips", lane->size());
    PipelineSpec chain{.stages = {source_stage(note, [=, this] { return LanePlayer(*this, lane, end); })}};
    chain.stages.front().feeders = [this, lane] { return feeders_of(lane); };
    if (std::any_of(lane->begin(), lane->end(), [](const AudioClip* clip) { return !clip->envelopes.empty(); })) {
        chain.add(audio_filter_stage(Filter::envelope, "", format, [=](std::span<float> block, std::int64_t first) {
            apply_envelopes(*lane, format.channels, block, first);
        }));
    }
    return chain;
}

PipelineSpec AudioRenderer::input_of(const AudioClip& clip) {
    PipelineSpec chain = mixing(*clip.input());
    chain.add(sink_stage(2));
    return chain;
}

std::vector<PipelineSpec> AudioRenderer::feeders_of(const Lane& lane) {
    std::vector<PipelineSpec> feeders;
    std::set<std::pair<std::string_view, int>> seen;
    for (const AudioClip* clip : *lane) {
        const auto* recording = std::get_if<audio_source::Recording>(&clip->source);
        if (recording != nullptr && seen.emplace(recording->source->path.native(), recording->stream).second) {
            feeders.push_back(audio_decoding(*recording->source, recording->stream, plan_->format));
        } else if (clip->input() != nullptr) {
            feeders.push_back(input_of(*clip));
        }
    }
    return feeders;
}

SampleReader AudioRenderer::reader_of(const AudioClip& clip) {
    if (const auto* recording = std::get_if<audio_source::Recording>(&clip.source)) {
        return recording_reader(*recording, clip.samples.count(), plan_->format, readers_, *watchdog_);
    }
    if (const auto* stretch = std::get_if<audio_source::Stretch>(&clip.source)) {
        return stretch_reader(*stretch, pipeline_reader(input_of(clip), *watchdog_));
    }
    if (const auto* filtered = std::get_if<audio_source::Filtered>(&clip.source)) {
        return filter_reader(*filtered, clip.samples.count(), pipeline_reader(input_of(clip), *watchdog_));
    }
    return tone_reader(std::get<audio_source::Tone>(clip.source), plan_->format);
}

}  // namespace vidlang::gst
