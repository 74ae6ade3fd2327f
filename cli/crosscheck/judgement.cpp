#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "ast/source/diagnostic_output.h"
#include "backends/core/plan/audio_codecs.h"
#include "backends/core/plan/audio_framing.h"
#include "cli/crosscheck/crosscheck.h"
#include "cli/crosscheck/tolerances.h"

namespace vidlang {
namespace {

using Disagreements = std::vector<std::string>;

tolerance::Video video_tolerance(const RenderPlan& plan) {
    const Encoding& encoding = plan.encoding;
    const VideoCodec codec = encoding.video;
    if (codec == VideoCodec::ffv1 || codec == VideoCodec::png ||
        (codec == VideoCodec::h264 && encoding.crf == 0 && !encoding.bitrate)) {
        return tolerance::lossless_video;
    }
    if (is_image_codec(codec)) {
        return tolerance::lossy_video;
    }
    const double usual_crf = encoding.encoder.empty() ? choose_encoding(plan.path, {.codec = name_of(codec)}).crf : 0;
    // A bit rate, or another encoder, says nothing about the quality.
    const double doublings = encoding.bitrate || !encoding.encoder.empty()
                                 ? 1
                                 : std::max(encoding.crf - usual_crf, 0.0) / tolerance::crf_per_doubling;
    return {tolerance::lossy_video.psnr - 6 * doublings, tolerance::lossy_video.tint * std::exp2(doublings)};
}

void add_video_disagreements(const VideoDifference& difference, const std::string& reference, const RenderPlan& plan,
                             Disagreements& disagreements) {
    const tolerance::Video allowed = video_tolerance(plan);
    if (difference.slip) {
        disagreements.push_back(fmt::format("is a frame {} {} at {}", difference.slips_late ? "behind" : "ahead of",
                                            reference, time_text(*difference.slip)));
    }
    if (psnr_of(difference.error.amount) < allowed.psnr) {
        disagreements.push_back(fmt::format("shows another picture than {} at {}: the PSNR is {:.1f} dB, below {:.1f}",
                                            reference, time_text(difference.error.time),
                                            psnr_of(difference.error.amount), allowed.psnr));
    }
    if (difference.tint.amount > allowed.tint) {
        disagreements.push_back(fmt::format("shows another colour than {} at {}: by {:.1f} levels, over {:.1f}",
                                            reference, time_text(difference.tint.time), difference.tint.amount,
                                            allowed.tint));
    }
}

void add_size_disagreement(const RenderResult& result, const std::string& reference, const Encoding& encoding,
                           Disagreements& disagreements) {
    // The engines' encoders of stills have no common measure of quality.
    const bool comparable = encoding.video == VideoCodec::h264 || encoding.video == VideoCodec::hevc ||
                            encoding.video == VideoCodec::vp9 || encoding.video == VideoCodec::av1;
    const auto [smaller, larger] = std::minmax({result.bytes, result.reference_bytes.value_or(result.bytes)});
    if (comparable &&
        static_cast<double>(larger) > static_cast<double>(smaller) * tolerance::size_factor + tolerance::size_slack) {
        disagreements.push_back(
            fmt::format("writes {} bytes where {} writes {}", result.bytes, reference, *result.reference_bytes));
    }
}

void add_audio_disagreements(const AudioDifference& difference, const std::string& reference, const RenderPlan& plan,
                             Disagreements& disagreements) {
    const auto limit_level = [&](double decibels, double allowed, const std::string& where) {
        if (decibels > allowed) {
            disagreements.push_back(fmt::format("has another audio level than {} {}: by {:.1f} dB, over {:.1f}",
                                                reference, where, decibels, allowed));
        }
    };
    limit_level(difference.level.amount,
                is_lossless(plan.encoding.audio) ? tolerance::lossless_level : tolerance::lossy_level,
                "at " + time_text(difference.level.time));
    limit_level(difference.stretched_level.amount, tolerance::stretched_level,
                "at " + time_text(difference.stretched_level.time));
    limit_level(difference.overall_level, tolerance::overall_level, "overall");
    if (difference.mismatch) {
        disagreements.push_back(
            fmt::format("has another waveform than {} at {}", reference, time_text(*difference.mismatch)));
    }
}

bool is_planned_length(std::int64_t samples, const Encoding& encoding, const AudioPlan& audio) {
    const bool matroska = encoding.container == Container::mkv || encoding.container == Container::webm;
    // Matroska rounds the time of the last packet, and can cut it short only for Opus.
    const double slack = is_lossless(encoding.audio) && !matroska ? 0 : tolerance::sync_seconds * audio.format.rate;
    constexpr int longest_packet = 2048;
    const bool padded = plays_whole_frames(encoding) || (matroska && encoding.audio == AudioCodec::vorbis);
    const auto excess = static_cast<double>(samples - audio.samples);
    return excess >= -slack && excess <= slack + (padded ? longest_packet : 0);
}

std::string video_cell(const std::optional<VideoDifference>& difference) {
    if (!difference || difference->error.amount == 0) {
        return difference ? "identical" : "-";
    }
    return fmt::format("{:.1f} dB at {}", psnr_of(difference->error.amount), time_text(difference->error.time));
}

std::string colour_cell(const std::optional<VideoDifference>& difference) {
    return difference ? fmt::format("{:.1f} levels", difference->tint.amount) : "-";
}

std::string audio_cell(const std::optional<AudioDifference>& difference) {
    if (!difference) {
        return "-";
    }
    Peak worst = difference->level;
    worst.offer(difference->stretched_level.amount, difference->stretched_level.time);
    return fmt::format("{:.2f} dB at {}", worst.amount, time_text(worst.time));
}

}  // namespace

Disagreements disagreements_of(const RenderResult& result, const std::string& reference, const RenderPlan& plan) {
    Disagreements disagreements;
    if (plan.video() && result.frames != plan.video()->frames) {
        disagreements.push_back(fmt::format("has {} frames, not {}", result.frames, plan.video()->frames));
    }
    if (plan.audio()) {
        if (!is_planned_length(result.samples, plan.encoding, *plan.audio())) {
            disagreements.push_back(fmt::format("has {} samples, not {}", result.samples, plan.audio()->samples));
        }
    }
    if (result.video) {
        add_video_disagreements(*result.video, reference, plan, disagreements);
    }
    add_size_disagreement(result, reference, plan.encoding, disagreements);
    if (result.audio) {
        add_audio_disagreements(*result.audio, reference, plan, disagreements);
    }
    for (std::string& disagreement : disagreements) {
        disagreement.insert(0, result.backend + ' ');
    }
    return disagreements;
}

std::string judgement_table(const RenderPlan& plan, const Judgement& judgement) {
    const auto row = [](const auto&... cells) {
        return fmt::format("  {:<8} {:>7} {:>10}   {:<21} {:<13} {}\n", cells...);
    };
    std::string table = printable(plan.path.string()) + '\n';
    table += row("back end", "frames", "samples", "worst PSNR", "worst colour", "worst level difference");
    int rendered = 0;
    for (const RenderResult& result : judgement.results) {
        rendered += result.excuse.empty() ? 1 : 0;
        table += result.excuse.empty() ? row(result.backend, result.frames, result.samples, video_cell(result.video),
                                             colour_cell(result.video), audio_cell(result.audio))
                                       : fmt::format("  {:<8} {}\n", result.backend, printable(result.excuse));
    }
    for (const std::string& disagreement : judgement.disagreements) {
        table += fmt::format("  disagree: {}\n", printable(disagreement));
    }
    if (judgement.disagreements.empty()) {
        table += rendered > 1 ? "  agree\n" : "  not compared: fewer than two back ends can render it\n";
    }
    return table;
}

}  // namespace vidlang
