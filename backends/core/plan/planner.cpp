#include "backends/core/plan/planner.h"

#include <algorithm>
#include <array>
#include <set>

#include <fmt/format.h>

#include "backends/core/base/deep_stack.h"
#include "backends/core/base/fault.h"
#include "backends/core/base/limits.h"
#include "backends/core/plan/picture_planner.h"
#include "backends/core/plan/sound_planner.h"

namespace vidlang {
namespace {

constexpr int draft_side = 360;

/// An export's picture before it is planned.
struct Framing {
    PictureFormat format;
    Size frame;   ///< In the script's pixels.
    Size pixels;  ///< Before an odd row or column is dropped.
    std::int64_t frames = 0;
};

int nearest_even(int length, int to, int from) {
    return 2 * rescaled(length, to, 2 * from);
}

Size asked_size(Size own, const ExportOptions& options) {
    if (options.width && options.height) {
        return {*options.width, *options.height};
    }
    if (options.width && *options.width != own.width) {
        return {*options.width, nearest_even(own.height, *options.width, own.width)};
    }
    if (options.height && *options.height != own.height) {
        return {nearest_even(own.width, *options.height, own.height), *options.height};
    }
    return own;
}

Framing framing_of(const Media& media, const Encoding& encoding, const ExportOptions& options) {
    using enum PictureCodec;
    const Look& look = media.picture->look;
    Framing framing;
    framing.frame = framing.pixels = asked_size(look.has_size() ? look.size : default_frame, options);
    limits::check_size(framing.frame);
    const int shorter = std::min(framing.frame.width, framing.frame.height);
    if (options.draft && shorter > draft_side) {
        framing.pixels = {nearest_even(framing.frame.width, draft_side, shorter),
                          nearest_even(framing.frame.height, draft_side, shorter)};
    }
    const PictureCodec codec = encoding.picture;
    const bool one_frame = codec == png || codec == jpeg;
    Size size = framing.pixels;
    if (!one_frame && codec != gif && codec != ffv1) {
        size = {std::max(2, size.width / 2 * 2), std::max(2, size.height / 2 * 2)};
        framing.pixels = {std::max(size.width, framing.pixels.width), std::max(size.height, framing.pixels.height)};
    }
    // A GIF counts in hundredths of a second, and browsers slow down any frame shorter than two.
    const Rational rate = options.fps.value_or(media.rate());
    framing.format = {size, codec == gif ? std::min(rate, Rational(50)) : rate,
                      look.matrix.value_or(usual_matrix(framing.frame)), one_frame || codec == gif || codec == prores};
    framing.frames = one_frame ? 1 : (media.length() * framing.format.rate).round();
    if (framing.frames == 0) {
        throw Fault(FaultKind::out_of_range,
                    fmt::format("this export lasts {} s, which is less than half a frame", media.length().decimal(6)));
    }
    return framing;
}

PicturePlan plan_picture(const Track& track, const Framing& framing, const TypesetterSupply& typesetter) {
    PicturePlan plan{framing.format, framing.frames, {}};
    const Seconds step = 1 / framing.format.rate;
    const View view{{0, framing.frames}, std::min(step / 2, track.length), step, framing.frame, framing.pixels,
                    framing.frame};
    PicturePlanner(typesetter).plan_fitted(track, view, plan.segments);
    if (framing.pixels != framing.format.size) {
        for (Segment& segment : plan.segments) {
            segment.recipe = make_recipe(primitive::Crop{}, {segment.recipe}, framing.format.size, false);
        }
    }
    return plan;
}

SoundFormat own_sound_format(const Look& look) {
    const SoundFormat usual;
    return {look.sample_rate > 0 ? look.sample_rate : usual.rate, look.channels > 0 ? look.channels : usual.channels};
}

/// The nearest format at or above the sound's own that the codec can hold.
SoundFormat sound_format_for(const Look& look, SoundCodec codec) {
    constexpr std::array standard_rates{8'000,  11'025, 12'000, 16'000, 22'050, 24'000,
                                        32'000, 44'100, 48'000, 64'000, 88'200, 96'000};
    SoundFormat format = own_sound_format(look);
    if (codec == SoundCodec::opus) {
        format.rate = 48'000;
    } else if (codec != SoundCodec::pcm && codec != SoundCodec::flac) {
        const int wanted = std::min(format.rate, codec == SoundCodec::aac ? 96'000 : 48'000);
        format.rate = *std::lower_bound(standard_rates.begin(), standard_rates.end(), wanted);
    }
    if (codec != SoundCodec::pcm) {
        format.channels = std::min(format.channels, codec == SoundCodec::mp3 ? 2 : 8);
    }
    return format;
}

int usual_sound_bitrate(SoundCodec codec, SoundFormat format) {
    if (codec == SoundCodec::pcm || codec == SoundCodec::flac) {
        return 0;
    }
    // Lower sample rates hold less, and encoders refuse a bit rate that they cannot fill.
    const int per_channel = std::min(codec == SoundCodec::opus ? 80 : 96, format.rate / 4000 * 8 + 8);
    return per_channel * format.channels;
}

/// Leaves out the codec of a side that the media lacks.
Encoding encoding_for(const Media& media, const std::filesystem::path& path, const ExportOptions& options) {
    Encoding encoding = choose_encoding(path, options);
    if (encoding.sound == SoundCodec::none) {
        media.needed_picture();
    }
    if (encoding.picture == PictureCodec::none && !media.sound) {
        throw Fault(
            FaultKind::missing_side,
            fmt::format("{} has no sound to write to a `.{}` file", media.described(), name_of(encoding.container)),
            "export it to a format that holds pictures, such as `.mp4`");
    }
    encoding.picture = media.picture ? encoding.picture : PictureCodec::none;
    encoding.sound = media.sound ? encoding.sound : SoundCodec::none;
    return encoding;
}

void for_each_recording(const SoundPlan& plan, const std::function<void(const SourcePtr&)>& visit) {
    for (const Strand& strand : plan.strands) {
        if (const auto* recording = std::get_if<voice::Recording>(&strand.voice)) {
            visit(recording->source);
        } else if (const auto* stretch = std::get_if<voice::Stretch>(&strand.voice)) {
            for_each_recording(*stretch->input, visit);
        }
    }
}

std::vector<SourcePtr> sources_of(const RenderPlan& plan) {
    std::vector<SourcePtr> sources;
    std::set<std::string_view> seen;
    const auto add = [&](const SourcePtr& source) {
        if (seen.insert(source->path.native()).second) {
            sources.push_back(source);
        }
    };
    if (plan.picture) {
        for (const Segment& segment : plan.picture->segments) {
            for_each_footage(*segment.recipe, [&](const primitive::Footage& f, const Recipe&) { add(f.source); });
        }
    }
    if (plan.sound) {
        for_each_recording(*plan.sound, add);
    }
    return sources;
}

}  // namespace

void check_export(const Media& media, const std::filesystem::path& path, const ExportOptions& options) {
    const Encoding encoding = encoding_for(media, path, options);
    if (encoding.picture != PictureCodec::none) {
        framing_of(media, encoding, options);
    } else if ((media.length() * sound_format_for(media.sound->look, encoding.sound).rate).round() == 0) {
        throw Fault(FaultKind::out_of_range, "this export lasts less than half a sample");
    }
}

RenderPlan plan_export(const Media& media, const std::filesystem::path& path, const ExportOptions& options,
                       const TypesetterSupply& typesetter) {
    check_export(media, path, options);
    RenderPlan plan{path, encoding_for(media, path, options), media.length()};
    Encoding& encoding = plan.encoding;
    on_deep_stack([&] {
        if (encoding.picture != PictureCodec::none) {
            plan.picture = plan_picture(*media.picture, framing_of(media, encoding, options), typesetter);
        }
        if (encoding.sound != SoundCodec::none) {
            plan.sound = flatten_sound(*media.sound, sound_format_for(media.sound->look, encoding.sound));
        }
    });
    if (plan.sound) {
        const int usual = usual_sound_bitrate(encoding.sound, plan.sound->format);
        encoding.sound_bitrate = plan.picture ? usual : encoding.bitrate.value_or(usual);
    }
    plan.sources = sources_of(plan);
    return plan;
}

SoundPlan plan_sound(const Media& media) {
    const TrackPtr track = media.sound ? media.sound : make_leaf(op::Blank{}, media.length());
    SoundPlan plan;
    on_deep_stack([&] { plan = flatten_sound(*track, own_sound_format(track->look)); });
    return plan;
}

}  // namespace vidlang
