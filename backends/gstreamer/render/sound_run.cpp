#include "backends/gstreamer/render/sound_run.h"

#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/format.h>

#include "backends/gstreamer/engine/kernel_element.h"
#include "backends/gstreamer/input/decoders.h"

namespace vidlang::gst {
namespace {

constexpr std::int64_t block_samples = 8192;

std::vector<std::vector<const Strand*>> dealt_onto_lanes(const SoundPlan& plan) {
    std::vector<std::vector<const Strand*>> lanes(1);
    for (const Strand& strand : plan.strands) {
        const auto free = std::find_if(lanes.begin(), lanes.end(), [&](const auto& lane) {
            return lane.empty() || lane.back()->samples.end <= strand.samples.begin;
        });
        (free == lanes.end() ? lanes.emplace_back() : *free).push_back(&strand);
    }
    return lanes;
}

/// A block never reaches across either end of a strand.
void apply_envelopes(const std::vector<const Strand*>& lane, int channels, std::span<float> block, std::int64_t first) {
    const auto next = std::partition_point(lane.begin(), lane.end(),
                                           [&](const Strand* strand) { return strand->samples.end <= first; });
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

class SoundRun::LanePlayer {
public:
    LanePlayer(SoundRun& run, Lane lane, std::int64_t end) : run_(&run), lane_(std::move(lane)), end_(end) {}

    Sample operator()() {
        while (next_ < lane_->size() && (*lane_)[next_]->samples.end <= position_) {
            voice_ = nullptr;
            ++next_;
        }
        if (position_ >= end_) {
            return {};
        }
        const SampleRange strand = next_ < lane_->size() ? (*lane_)[next_]->samples : SampleRange{end_, end_};
        const bool sounding = strand.begin <= position_;
        const SampleRange samples{position_,
                                  std::min({position_ + block_samples, sounding ? strand.end : strand.begin, end_})};
        const SoundFormat format = run_->plan_->format;
        Buffer block = silent_block(samples, format);
        if (sounding) {
            if (!voice_) {
                voice_ = run_->voice_of(*(*lane_)[next_]);
            }
            voice_(position_ - strand.begin, Mapped<float>(block.get()).values());
        }
        position_ = samples.end;
        return {std::move(block), sound_caps(format)};
    }

private:
    SoundRun* run_;
    Lane lane_;
    std::int64_t end_;
    std::int64_t position_ = 0;
    std::size_t next_ = 0;
    Voice voice_;
};

Blueprint SoundRun::blueprint() {
    Blueprint chain = mixing(*plan_);
    const SoundFormat format = plan_->format;
    chain.add(sound_filter_stage(Filter::clip, "", format, [this, format](std::span<float> block, std::int64_t first) {
        watchdog_->report().clip(block, format, {first, format.rate});
    }));
    return chain;
}

Blueprint SoundRun::mixing(const SoundPlan& plan) {
    Blueprint mix;
    for (std::vector<const Strand*>& strands : dealt_onto_lanes(plan)) {
        // The first lane runs to the end, so that the mix does.
        const std::int64_t end = mix.inputs.empty() ? plan.samples : strands.back()->samples.end;
        mix.inputs.push_back(playing(std::make_shared<std::vector<const Strand*>>(std::move(strands)), end));
    }
    if (mix.inputs.size() == 1) {
        return std::move(mix.inputs.front());
    }
    mix.add({"audiomixer", {{"output-buffer-duration", 200'000'000}}});
    mix.add(caps_stage(sound_caps(plan.format)));
    return mix;
}

Blueprint SoundRun::playing(const Lane& lane, std::int64_t end) {
    const SoundFormat format = plan_->format;
    const std::string note =
        lane->size() == 1 ? describe(*lane->front(), format) : fmt::format("{} strands", lane->size());
    Blueprint chain{.stages = {source_stage(note, [=, this] { return LanePlayer(*this, lane, end); })}};
    chain.stages.front().feeders = [this, lane] { return feeders_of(lane); };
    if (std::any_of(lane->begin(), lane->end(), [](const Strand* strand) { return !strand->envelopes.empty(); })) {
        chain.add(sound_filter_stage(Filter::envelope, "", format, [=](std::span<float> block, std::int64_t first) {
            apply_envelopes(*lane, format.channels, block, first);
        }));
    }
    return chain;
}

Blueprint SoundRun::stretching(const voice::Stretch& stretch) {
    Blueprint chain = mixing(*stretch.input);
    // One element reaches a factor of ten either way.
    const double decades = std::max(std::abs(std::log10(stretch.tempo)), std::abs(std::log10(stretch.pitch)));
    const int steps = 1 + static_cast<int>(decades * 1.001);
    for (int step = 0; step < steps; ++step) {
        chain.add({"pitch",
                   {{"tempo", std::pow(stretch.tempo, 1.0 / steps)}, {"pitch", std::pow(stretch.pitch, 1.0 / steps)}}});
    }
    chain.add(sink_stage(2));
    return chain;
}

std::vector<Blueprint> SoundRun::feeders_of(const Lane& lane) {
    std::vector<Blueprint> feeders;
    std::set<std::pair<std::string_view, int>> seen;
    for (const Strand* strand : *lane) {
        const auto* recording = std::get_if<voice::Recording>(&strand->voice);
        if (recording != nullptr && seen.emplace(recording->source->path.native(), recording->stream).second) {
            feeders.push_back(sound_decoding(*recording->source, recording->stream, plan_->format));
        } else if (const auto* stretch = std::get_if<voice::Stretch>(&strand->voice)) {
            feeders.push_back(stretching(*stretch));
        }
    }
    return feeders;
}

Voice SoundRun::voice_of(const Strand& strand) {
    if (const auto* recording = std::get_if<voice::Recording>(&strand.voice)) {
        return recording_voice(*recording, strand.samples.count(), plan_->format, readers_, *watchdog_);
    }
    if (const auto* stretch = std::get_if<voice::Stretch>(&strand.voice)) {
        return pipeline_voice(stretching(*stretch), stretch->skip, plan_->format, *watchdog_);
    }
    return tone_voice(std::get<voice::Tone>(strand.voice), plan_->format);
}

}  // namespace vidlang::gst
