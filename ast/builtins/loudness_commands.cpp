#include <cmath>

#include <fmt/format.h>

#include "ast/builtins/catalogue.h"
#include "ast/builtins/invocation.h"
#include "ast/builtins/range_commands.h"
#include "ast/data/ranges.h"
#include "backends/core/planner/planner.h"
#include "backends/core/tracks/edit_tracks.h"
#include "backends/services/analysis/decisions.h"

namespace vidlang {
namespace {

constexpr double usual_loudness = -16;
/// In LU, before a last correction. Each trial reads all the audio, so the rare export to mono gets fewer.
constexpr double loudness_tolerance = 0.25;
constexpr double downmix_tolerance = 0.6;
constexpr double usual_ducking = 0.2512;  // -12 dB
constexpr std::size_t steps_per_analysis = 1000;
constexpr std::size_t steps_per_kept_range = 20;

AudioAnalysis heard_in(const Invocation& call, const Media& media, std::optional<ChannelLayout> layout = std::nullopt) {
    call.runtime().spend(steps_per_analysis);
    return call.runtime().services().analyse(plan_audio(media, layout));
}

/// The same sound on other speakers, where its largest sample is `peak`.
AudioAnalysis respread(AudioAnalysis audio, double loudness, double peak) {
    for (float& level : audio.levels) {
        level *= static_cast<float>(peak / audio.peak);
    }
    return {loudness, peak, std::move(audio.levels)};
}

/// What `audio`, which was heard in `media`, comes to on left and right. Nothing if it is stereo already.
std::optional<AudioAnalysis> heard_in_stereo(const Invocation& call, const Media& media, const AudioAnalysis& audio) {
    const int channels = media.audio()->format.channels;
    if (channels == 1) {
        return respread(audio, audio.loudness + 10 * std::log10(2), audio.peak);
    }
    return channels > 2 ? std::optional(heard_in(call, media, ChannelLayout{2})) : std::nullopt;
}

void warn_if_held_back(const Invocation& call, const Media& clip, double target, bool limits, const Normalisation& own,
                       const std::optional<Normalisation>& in_stereo) {
    if (own.held_back || (in_stereo && in_stereo->held_back)) {
        call.warn(Code::normalize_held_back,
                  fmt::format("{} would {} at {:g} LUFS{}, so it is held back at {:.1f}", clip.described(),
                              limits ? "be crushed" : "clip", target, own.held_back ? "" : " in stereo",
                              (own.held_back ? own : *in_stereo).loudness),
                  limits ? "choose a lower target, or `compress` it first"
                         : "without `limit: false`, a limiter turns the loudest moments down");
    }
}

Media normalized(const Invocation& call, const Media& clip) {
    const double target = call.has("lufs") ? call.number("lufs").to_double() : usual_loudness;
    const bool limits = !call.has("limit") || call.is_set("limit");
    double highest_peak = 0;
    // With no layout, it is for the clip's own.
    const auto change_for = [&](const AudioAnalysis& audio, std::optional<ChannelLayout> layout, double tolerance) {
        const auto loudness_at = [&](double gain) {
            // A gain that allows for the layout keeps any `normalize` further in from doing so too.
            const Media louder = edit::volume(clip, gain, 1.0, 1.0);
            return heard_in(call, edit::filter(louder, loudness_limiter), layout).loudness;
        };
        const std::optional<Normalisation> change =
            limits ? limited_normalisation(audio, target, tolerance, loudness_at) : normalisation(audio, target);
        highest_peak = std::max(highest_peak, change ? change->gain * audio.peak : 0);
        return change;
    };
    const AudioAnalysis heard = heard_in(call, clip);
    const std::optional<Normalisation> change = change_for(heard, std::nullopt, loudness_tolerance);
    if (!change) {
        call.warn(Code::no_effect, fmt::format("{} is silent, so it has no loudness to set", clip.described()));
        return clip;
    }
    const std::optional<AudioAnalysis> stereo = heard_in_stereo(call, clip, heard);
    const std::optional<Normalisation> in_stereo =
        stereo ? change_for(*stereo, ChannelLayout{2}, loudness_tolerance) : std::nullopt;
    warn_if_held_back(call, clip, target, limits, *change, in_stereo);
    const std::optional<Normalisation> in_mono =
        heard.in_mono ? change_for(respread(heard, heard.in_mono->loudness, heard.in_mono->peak), ChannelLayout{1},
                                   downmix_tolerance)
                      : std::nullopt;
    const auto further = [&](const std::optional<Normalisation>& other) {
        return other ? std::optional(other->gain / change->gain) : std::nullopt;
    };
    const Media louder = edit::volume(clip, change->gain, further(in_stereo), further(in_mono));
    return limits && may_need_limiting(highest_peak) ? edit::filter(louder, loudness_limiter) : louder;
}

Value run_normalize(Invocation& call) {
    return edit::change_audio_tracks(call.input(), [&](const Media& track) { return normalized(call, track); });
}

Value run_duck(Invocation& call) {
    const Media& clip = call.input();
    const Media& voice = call.media("voice");
    if (!clip.audio()) {
        return clip;
    }
    const double ducked = call.has("by") ? call.number("by").to_double() : usual_ducking;
    const Curve gain = voice.audio() ? duck_curve(heard_in(call, voice), ducked) : Curve(1);
    if (gain.is_always(1) && ducked != 1) {
        call.warn(Code::no_effect, fmt::format("no voice is heard in {}, so nothing is lowered",
                                               voice.source ? voice.described() : "the second argument"));
    }
    call.runtime().spend(gain.keyframes().size());
    return edit::change_audio_tracks(clip, [&](const Media& main) { return edit::volume(main, gain); }, 1);
}

std::vector<Parameter> pause_options() {
    return {
        {"below", Takes::number, "the level that a pause stays under; -40dB by default", {0, 1, true}},
        {"longer", Takes::number, "the seconds that a pause must last; 0.5 by default", Bounds::above(0)},
        {"pad", Takes::number, "the seconds of a pause that stay on each side; 0.1 by default", Bounds::at_least(0)}};
}

std::vector<KeptRange> ranges_between_pauses(const Invocation& call) {
    const Media& clip = call.input();
    PauseRule rule;
    rule.below = call.has("below") ? call.number("below").to_double() : rule.below;
    rule.longer = call.optional_number("longer").value_or(rule.longer);
    rule.pad = call.optional_number("pad").value_or(rule.pad);
    const std::optional<Rational> frame_rate = clip.video() ? clip.video()->format.rate : std::nullopt;
    return kept_ranges(heard_in(call, clip), clip.length(), rule, frame_rate);
}

Value run_silences(Invocation& call) {
    if (!call.input().audio()) {
        return make_list({});
    }
    std::vector<TimeSpan> kept;
    for (const KeptRange& range : ranges_between_pauses(call)) {
        kept.push_back({range.from, range.to});
    }
    call.runtime().spend(steps_per_kept_range * kept.size());
    return range_records(uncovered(kept, call.input().length()));
}

Value run_dropsilence(Invocation& call) {
    const Media& clip = call.input();
    if (!clip.audio()) {
        return clip;
    }
    const std::vector<KeptRange> kept = ranges_between_pauses(call);
    if (kept.empty()) {
        call.fail(Code::out_of_range, "below",
                  fmt::format("`dropsilence` leaves nothing: all of {} is a pause", clip.described()),
                  "for a quiet recording, `normalize` it first or lower the threshold, as in `below: -55dB`");
    }
    call.runtime().spend(steps_per_kept_range * kept.size());
    std::vector<Media> pieces;
    pieces.reserve(kept.size());
    for (const KeptRange& range : kept) {
        pieces.push_back(edit::cut(clip, range.from, range.to, call.edit_warnings(), call.origin()));
    }
    if (pieces.size() == 1 && pieces[0].length() == clip.length()) {
        call.warn(Code::no_effect, fmt::format("`dropsilence` finds no pause in {}", clip.described()),
                  "over noise, raise the threshold, as in `below: -30dB`; for short pauses, try `longer: 0.3`");
    }
    return edit::concat(pieces);
}

}  // namespace

std::vector<Command> loudness_commands() {
    return {
        {
            .name = "normalize",
            .summary = "Brings EBU R128 loudness to a target.",
            .details = "It is measured as the export plays it, such as mono on two speakers. It applies one gain, "
                       "and a limiter keeps the true peaks under −1 dBTP.",
            .parameters = {any_audio(),
                           {"lufs", Takes::number, "the target in LUFS, as a plain number; -16 by default",
                            Bounds::between(-70, 0), Need::optional}},
            .options = {{"limit", Takes::boolean,
                         "`false` leaves the limiter out, and holds the gain back where it would clip"}},
            .example = R"(open "talk.mp4" |> normalize -19)",
            .run = run_normalize,
        },
        {
            .name = "duck",
            .summary = "Lowers the audio while a voice is heard.",
            .details = "It falls over the 0.3 s before a word, stays down through short pauses, and is back 1 s after "
                       "the last word. The voice itself is not added: `mix` does that.",
            .parameters = {any_audio(), {"voice", Takes::audio, "the audio to make room for, also from time 0"}},
            .options = {{"by", Takes::number, "the gain under the voice; -12dB by default", Bounds::between(0, 1)}},
            .example = "talk := open \"talk.mp4\"\ntalk |> mix (open \"music.mp3\" |> duck talk by: -15dB)",
            .run = run_duck,
        },
        {
            .name = "dropsilence",
            .summary = "Removes the pauses from video and audio.",
            .parameters = {any_audio()},
            .options = pause_options(),
            .example = R"(open "interview.mp4" |> dropsilence below: -45dB longer: 0.8)",
            .run = run_dropsilence,
        },
        {
            .name = "silences",
            .summary = "Gives the ranges that `dropsilence` would remove.",
            .parameters = {any_audio()},
            .options = pause_options(),
            .gives = Gives::computed,
            .result =
                [](std::span<const Argument> arguments) {
                    return ranges_for_each_piece(arguments[0].type, ranges_type());
                },
            .example = "talk := open \"talk.mp4\"\ntalk |> speed 4 during: (silences talk)",
            .run = run_silences,
        },
    };
}

}  // namespace vidlang
