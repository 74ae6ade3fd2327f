#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "ast/source/diagnostic_output.h"
#include "cli/crosscheck/crosscheck.h"
#include "cli/crosscheck/tolerances.h"

namespace vidlang {
namespace {

using Objections = std::vector<std::string>;

tolerance::Picture picture_tolerance(const RenderPlan& plan) {
    const Encoding& encoding = plan.encoding;
    const PictureCodec codec = encoding.picture;
    if (codec == PictureCodec::ffv1 || codec == PictureCodec::png ||
        (codec == PictureCodec::h264 && encoding.crf == 0 && !encoding.bitrate)) {
        return tolerance::lossless_picture;
    }
    if (codec == PictureCodec::gif || codec == PictureCodec::jpeg) {
        return tolerance::lossy_picture;
    }
    const double usual_crf = choose_encoding(plan.path, {.codec = name_of(codec)}).crf;
    // A bit rate, or another encoder, says nothing about the quality.
    const double doublings = encoding.bitrate || !encoding.encoder.empty()
                                 ? 1
                                 : std::max(encoding.crf - usual_crf, 0.0) / tolerance::crf_per_doubling;
    return {tolerance::lossy_picture.psnr - 6 * doublings, tolerance::lossy_picture.tint * std::exp2(doublings)};
}

void object_to_picture(const PictureDifference& difference, const std::string& reference, const RenderPlan& plan,
                       Objections& objections) {
    const tolerance::Picture allowed = picture_tolerance(plan);
    if (difference.slip) {
        objections.push_back(fmt::format("is a frame {} {} at {}", difference.slips_late ? "behind" : "ahead of",
                                         reference, time_text(*difference.slip)));
    }
    if (psnr_of(difference.error.amount) < allowed.psnr) {
        objections.push_back(fmt::format("shows another picture than {} at {}: the PSNR is {:.1f} dB, below {:.1f}",
                                         reference, time_text(difference.error.time), psnr_of(difference.error.amount),
                                         allowed.psnr));
    }
    if (difference.tint.amount > allowed.tint) {
        objections.push_back(fmt::format("shows another colour than {} at {}: by {:.1f} levels, over {:.1f}", reference,
                                         time_text(difference.tint.time), difference.tint.amount, allowed.tint));
    }
}

void object_to_sound(const SoundDifference& difference, const std::string& reference, const RenderPlan& plan,
                     Objections& objections) {
    const auto limit_level = [&](double decibels, double allowed, const std::string& where) {
        if (decibels > allowed) {
            objections.push_back(fmt::format("has another sound level than {} {}: by {:.1f} dB, over {:.1f}", reference,
                                             where, decibels, allowed));
        }
    };
    limit_level(difference.level.amount,
                is_lossless(plan.encoding.sound) ? tolerance::lossless_level : tolerance::lossy_level,
                "at " + time_text(difference.level.time));
    limit_level(difference.stretched_level.amount, tolerance::stretched_level,
                "at " + time_text(difference.stretched_level.time));
    const auto is_stretched = [](const Strand& strand) { return std::holds_alternative<voice::Stretch>(strand.voice); };
    const bool has_stretch = std::any_of(plan.sound->strands.begin(), plan.sound->strands.end(), is_stretched);
    limit_level(difference.overall_level, has_stretch ? tolerance::stretched_overall_level : tolerance::overall_level,
                "overall");
    if (difference.mismatch) {
        objections.push_back(
            fmt::format("has another waveform than {} at {}", reference, time_text(*difference.mismatch)));
    }
}

std::string picture_cell(const std::optional<PictureDifference>& difference) {
    if (!difference || difference->error.amount == 0) {
        return difference ? "identical" : "-";
    }
    return fmt::format("{:.1f} dB at {}", psnr_of(difference->error.amount), time_text(difference->error.time));
}

std::string colour_cell(const std::optional<PictureDifference>& difference) {
    return difference ? fmt::format("{:.1f} levels", difference->tint.amount) : "-";
}

std::string sound_cell(const std::optional<SoundDifference>& difference) {
    if (!difference) {
        return "-";
    }
    Peak worst = difference->level;
    worst.offer(difference->stretched_level.amount, difference->stretched_level.time);
    return fmt::format("{:.2f} dB at {}", worst.amount, time_text(worst.time));
}

}  // namespace

bool is_lossless(SoundCodec codec) {
    return codec == SoundCodec::pcm || codec == SoundCodec::flac;
}

Objections objections_to(const Showing& showing, const std::string& reference, const RenderPlan& plan) {
    Objections objections;
    if (plan.picture && showing.frames != plan.picture->frames) {
        objections.push_back(fmt::format("has {} frames, not {}", showing.frames, plan.picture->frames));
    }
    if (plan.sound) {
        const double slack = is_lossless(plan.encoding.sound) ? 0 : tolerance::sync_seconds * plan.sound->format.rate;
        if (static_cast<double>(std::abs(showing.samples - plan.sound->samples)) > slack) {
            objections.push_back(fmt::format("has {} samples, not {}", showing.samples, plan.sound->samples));
        }
    }
    if (showing.picture) {
        object_to_picture(*showing.picture, reference, plan, objections);
    }
    if (showing.sound) {
        object_to_sound(*showing.sound, reference, plan, objections);
    }
    for (std::string& objection : objections) {
        objection.insert(0, showing.backend + ' ');
    }
    return objections;
}

std::string judgement_table(const RenderPlan& plan, const Judgement& judgement) {
    const auto row = [](const auto&... cells) {
        return fmt::format("  {:<8} {:>7} {:>10}   {:<21} {:<13} {}\n", cells...);
    };
    std::string table = printable(plan.path.string()) + '\n';
    table += row("back end", "frames", "samples", "worst PSNR", "worst colour", "worst level difference");
    int rendered = 0;
    for (const Showing& showing : judgement.showings) {
        rendered += showing.excuse.empty() ? 1 : 0;
        table += showing.excuse.empty()
                     ? row(showing.backend, showing.frames, showing.samples, picture_cell(showing.picture),
                           colour_cell(showing.picture), sound_cell(showing.sound))
                     : fmt::format("  {:<8} {}\n", showing.backend, printable(showing.excuse));
    }
    for (const std::string& objection : judgement.objections) {
        table += fmt::format("  disagree: {}\n", printable(objection));
    }
    if (judgement.objections.empty()) {
        table += rendered > 1 ? "  agree\n" : "  not compared: fewer than two back ends can render it\n";
    }
    return table;
}

}  // namespace vidlang
