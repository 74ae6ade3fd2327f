#include "backends/core/planner/size_budget.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/core/plan/audio_codecs.h"
#include "backends/core/plan/format_options.h"

namespace vidlang {
namespace {

constexpr double least_share = 0.9;
constexpr double aimed_share = 0.96;

std::optional<int>& steered_rate(RenderPlan& plan) {
    return plan.video() != nullptr ? plan.encoding.bitrate : plan.encoding.audio_bitrate;
}

double bytes_per_kilobit(const RenderPlan& plan) {
    return plan.length.to_double() * 125;
}

/// All audio tracks together, in kbit/s.
double audio_rate_in(const RenderPlan& plan) {
    double total = 0;
    for (const AudioPlan* audio : plan.audio_streams()) {
        const double raw = static_cast<double>(audio->format.rate) * audio->format.channels * plan.encoding.audio_bits;
        const double share = plan.encoding.audio == AudioCodec::flac ? 0.6 : 1;
        total += is_lossless(plan.encoding.audio) ? raw * share / 1000 : audio_bitrate(plan.encoding, audio->format);
    }
    return total;
}

/// An estimate of the bytes that are neither video nor audio.
double container_bytes(const RenderPlan& plan) {
    const double seconds = plan.length.to_double();
    const double frames = plan.video() != nullptr ? static_cast<double>(plan.video()->frames) : 0;
    const double packets = 47 * seconds * static_cast<double>(plan.audio_streams().size());
    // A transport stream pads each frame to whole packets, and repeats its tables.
    double bytes = is_transport_stream(plan.encoding.container) ? 150 * frames + 30 * packets + 4000 * seconds
                                                                : 14 * frames + 5 * packets;
    for (const SubtitlePlan& subtitles : plan.side.subtitles) {
        for (const TimedText& cue : subtitles.cues) {
            bytes += 30 + static_cast<double>(cue.plain().size());
        }
    }
    return bytes + 2000 + static_cast<double>(plan.side.cover ? plan.side.cover.get().bytes.size() : 0);
}

/// The bytes that the steered rate has no say in.
double fixed_bytes(const RenderPlan& plan) {
    return container_bytes(plan) + (plan.video() != nullptr ? audio_rate_in(plan) * bytes_per_kilobit(plan) : 0);
}

/// What every audio track can be encoded at, and still be understood.
BitrateRange audio_range_in(const RenderPlan& plan) {
    BitrateRange common{0, INT32_MAX};
    for (const AudioPlan* audio : plan.audio_streams()) {
        const BitrateRange own = bitrate_range(plan.encoding.audio, audio->format);
        const int understood = (plan.encoding.audio == AudioCodec::opus ? 6 : 12) * audio->format.channels;
        common = {std::max({common.least, own.least, std::min(understood, own.most)}), std::min(common.most, own.most)};
    }
    return {std::min(common.least, common.most), common.most};
}

BitrateRange steered_range(const RenderPlan& plan) {
    if (plan.video() == nullptr) {
        return audio_range_in(plan);
    }
    // From about where encoders can go no lower, to where they have nothing left to spend on.
    const VideoFormat& format = plan.video()->format;
    const double kilopixels = (format.rate * format.size.width * format.size.height).to_double() / 1000;
    const double least = std::clamp(kilopixels * 0.002, 5.0, 500'000.0);
    return {static_cast<int>(least), static_cast<int>(std::clamp(kilopixels * 12, least, 1'000'000.0))};
}

/// MP3 and AC-3 have only some rates, of which this takes the next lower one.
void set_steered_rate(RenderPlan& plan, double kilobits) {
    const BitrateRange range = steered_range(plan);
    const auto wanted = static_cast<int>(std::clamp<double>(kilobits, range.least, range.most));
    int rate = wanted;
    steered_rate(plan) = rate;
    while (plan.video() == nullptr && rate > range.least &&
           audio_bitrate(plan.encoding, plan.audio()->format) > wanted) {
        steered_rate(plan) = --rate;
    }
    steered_rate(plan) = plan.video() != nullptr ? rate : audio_bitrate(plan.encoding, plan.audio()->format);
}

[[noreturn]] void refuse_size(const RenderPlan& plan, double needed) {
    throw Fault(FaultKind::bad_export,
                fmt::format("{} is too small for the {} of \"{}\"", size_text(plan.encoding.size_limit.value_or(0)),
                            time_text(plan.length), plan.path.string()),
                fmt::format("it needs about {}; or make it shorter{}", size_text(std::llround(needed)),
                            plan.video() != nullptr ? ", or lower `height:` or `fps:`" : ", or use `.opus`"));
}

}  // namespace

void budget_size(RenderPlan& plan) {
    constexpr double audio_share = 0.25;
    check_size_can_be_steered(plan.encoding);
    const auto limit = static_cast<double>(plan.encoding.size_limit.value_or(0));
    const double per_kilobit = bytes_per_kilobit(plan);
    const auto tracks = static_cast<double>(plan.audio_streams().size());
    const double audio_room = (limit - container_bytes(plan)) / per_kilobit * audio_share;
    if (plan.video() != nullptr && !plan.encoding.audio_bitrate && !is_lossless(plan.encoding.audio) && tracks > 0 &&
        audio_rate_in(plan) > audio_room) {
        const BitrateRange range = audio_range_in(plan);
        plan.encoding.audio_bitrate =
            static_cast<int>(std::clamp<double>(audio_room / tracks, range.least, range.most));
    }
    const double steered_bytes = per_kilobit * (plan.video() != nullptr ? 1 : tracks);
    const double needed = (fixed_bytes(plan) + steered_range(plan).least * steered_bytes) / aimed_share;
    if (limit < needed) {
        refuse_size(plan, needed * 1.1);
    }
    set_steered_rate(plan, (limit * aimed_share - fixed_bytes(plan)) / steered_bytes);
}

bool SizeSearch::is_best(std::int64_t bytes) {
    const int rate = steered_rate(*plan_).value_or(0);
    ++attempts_;
    latest_bytes_ = bytes;
    if (bytes > plan_->encoding.size_limit) {
        lowest_excessive_ = rate;
        return false;
    }
    // Footage that takes far less than it is given, or no more when it is given more, has no use for the bits.
    const double taken = static_cast<double>(bytes) / (rate * bytes_per_kilobit(*plan_));
    has_stalled_ = taken < 0.25 || (rate > highest_fitting_ * 1.2 && bytes < best_bytes_ + best_bytes_ / 50);
    highest_fitting_ = rate;
    return bytes > std::exchange(best_bytes_, std::max(best_bytes_, bytes));
}

bool SizeSearch::try_again() {
    constexpr int most_attempts = 7;
    const auto limit = static_cast<double>(plan_->encoding.size_limit.value_or(0));
    if (static_cast<double>(best_bytes_) >= limit * least_share || has_stalled_) {
        return false;
    }
    const auto latest = static_cast<double>(latest_bytes_);
    const double fixed = std::min({fixed_bytes(*plan_), latest * 0.8, limit * 0.8});
    // With nothing that fits yet, each attempt aims lower.
    const double aim = limit * (best_bytes_ > 0 ? aimed_share : aimed_share - 0.015 * attempts_);
    double rate = steered_rate(*plan_).value_or(0) * (aim - fixed) / (latest - fixed);
    if (rate <= highest_fitting_ || rate >= lowest_excessive_) {
        rate = (highest_fitting_ + static_cast<double>(lowest_excessive_)) / 2;
    }
    set_steered_rate(*plan_, rate);
    const int chosen = steered_rate(*plan_).value_or(0);
    const bool is_worth_trying = attempts_ < most_attempts && chosen > highest_fitting_ && chosen < lowest_excessive_;
    if (!is_worth_trying && best_bytes_ == 0) {
        refuse_size(*plan_, latest * 1.1);
    }
    return is_worth_trying;
}

}  // namespace vidlang
