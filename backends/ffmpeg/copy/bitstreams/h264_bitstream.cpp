// ITU-T H.264 7.3, and ISO/IEC 14496-15 5.3.

#include <algorithm>
#include <array>
#include <charconv>

#include <fmt/format.h>

#include "backends/ffmpeg/copy/bitstreams/codecs.h"
#include "backends/ffmpeg/copy/bitstreams/h264_sps.h"
#include "backends/ffmpeg/copy/bitstreams/nal_track.h"

namespace vidlang::ffmpeg::h264 {
namespace {

enum class UnitType { slice = 1, idr_slice = 5, sei = 6, sps = 7, pps = 8 };

UnitType type_of(std::string_view unit) {
    return static_cast<UnitType>(byte_at(unit, 0) & 0x1F);
}

UnitKind kind_of(std::string_view unit) {
    switch (type_of(unit)) {
        case UnitType::slice:
        case UnitType::idr_slice:
            return UnitKind::slice;
        case UnitType::sei:
            return UnitKind::sei;
        case UnitType::sps:
            return UnitKind::sequence_set;
        case UnitType::pps:
            return UnitKind::picture_set;
    }
    return UnitKind::other;
}

UnitIds read_ids(BitReader& bits, UnitKind kind) {
    bits.skip(8);
    if (kind == UnitKind::sequence_set) {
        bits.skip(24);  // The profile and the level.
        return {.own = bits.exp_golomb_field()};
    }
    if (kind == UnitKind::picture_set) {
        return {bits.exp_golomb_field(), bits.exp_golomb_field()};
    }
    bits.skip_exp_golombs(2);  // first_mb_in_slice and slice_type
    return {.parent = bits.exp_golomb_field()};
}

/// A record counts its SPSs in five bits and its PPSs in eight.
constexpr NalSyntax syntax{1, {1, 31, 255}, "h264_metadata", kind_of, read_ids};
/// Sources nearly always use 0, so that neither their slices nor the encoder's need a change.
constexpr std::uint32_t encoder_id = 1;

std::optional<NalHeader> read_avcc(std::string_view avcc) {
    if (avcc.size() < 7 || avcc[0] != 1) {
        return std::nullopt;
    }
    NalHeader header{.length_bytes = (number_at(avcc, 4, 1) & 3) + 1};
    avcc.remove_prefix(5);
    for (const std::uint32_t count_mask : {0x1FU, 0xFFU}) {
        const std::uint32_t count = number_at(avcc, 0, 1) & count_mask;
        avcc.remove_prefix(avcc.empty() ? 0 : 1);
        if (!take_units(avcc, count, header.units)) {
            return std::nullopt;
        }
    }
    return header;
}

/// Lists every set, under a profile and level that cover them all.
std::string avcc_of(const ParameterSets& sets, const VideoFormat& format) {
    int profile = 0;
    int constraints = 0xFF;
    int level = 0;
    for (const std::string_view unit : sets.units(UnitKind::sequence_set)) {
        profile = std::max(profile, byte_at(unit, 1));
        constraints &= byte_at(unit, 2);
        level = std::max(level, byte_at(unit, 3));
    }
    std::string avcc{1, static_cast<char>(profile), static_cast<char>(constraints), static_cast<char>(level), '\xFF'};
    for (const UnitKind kind : {UnitKind::sequence_set, UnitKind::picture_set}) {
        const NalUnits units = sets.units(kind);
        avcc += static_cast<char>(units.size() | (kind == UnitKind::sequence_set ? 0xE0 : 0));
        for (const std::string_view unit : units) {
            append_unit(avcc, unit, 2);
        }
    }
    if (profile >= Sps::high) {
        // The depths of luma and of chroma follow the subsampling, and then no SPS extensions.
        const auto bits = static_cast<char>(0xF8 | (format.frames.pixels.depth - 8));
        avcc += {static_cast<char>(0xFC | chroma_format_idc(format.subsampling)), bits, bits, '\0'};
    }
    return avcc;
}

/// The highest profile that may be copied. Unless the source's format is asked for, that is the lowest that holds it.
int highest_profile(const Encoding& encoding, const VideoFormat& format) {
    if (encoding.follows_source || format.subsampling == Subsampling::yuv444) {
        return Sps::high_444;
    }
    if (format.subsampling == Subsampling::yuv422) {
        return Sps::high_422;
    }
    return format.frames.pixels.depth > 8 ? Sps::high_10 : Sps::high;
}

/// x264 wrote High 4:4:4 wrongly before build 151. Decoders make up for it in a whole file, by its first packet.
bool is_from_early_x264(std::string_view first_packet) {
    constexpr std::string_view signature = "x264 - core ";
    const std::size_t at = first_packet.find(signature);
    if (at == std::string_view::npos) {
        return false;
    }
    const std::string_view digits = first_packet.substr(at + signature.size());
    int build = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), build);
    return build < 151;
}

/// Some decoders, such as OpenH264, drop the frames that they hold back where either of these changes.
bool buffers_alike(const Sps& a, const Sps& b) {
    return a.references == b.references && (a.profile == Sps::baseline) == (b.profile == Sps::baseline);
}

/// What x264 must change of its preset to buffer as the source does. Mostly nothing, and then cached chunks still
/// serve.
std::string matching_settings(const Sps& source, bool reorders, int preset) {
    constexpr std::array searched_references{1, 1, 1, 2, 2, 3, 5, 8, 16, 16};
    constexpr int pyramid_references = 4;
    const bool fastest = preset == 0;
    const bool b_frames = reorders && !fastest && source.references > 1;
    std::string settings = b_frames ? "" : ":bframes=0";
    settings += b_frames && source.references < pyramid_references ? ":b-pyramid=none" : "";
    settings += source.references < searched_references.at(preset) ? fmt::format(":ref={}", source.references) : "";
    settings +=
        b_frames && source.references == pyramid_references ? "" : fmt::format(":dpb-size={}", source.references);
    // The fastest preset uses nothing that Baseline lacks, and x264 would call it that.
    return fastest && source.profile != Sps::baseline ? settings + ":cabac=1" : settings;
}

class H264Bitstream : public Bitstream {
public:
    H264Bitstream(const Encoding& encoding, const VideoFormat& format)
        : format_(format),
          preset_(encoding.preset),
          highest_profile_(highest_profile(encoding, format)),
          track_(syntax, read_avcc, format.frames.colour, encoder_id) {}

    SpliceRules rules() const override { return {.keyframes_may_adjoin = false}; }

    std::string admit(const Source& source, const StreamHead& head) override {
        return track_.admit(source, head, [&](const ParameterSets& own, const ParameterSets& earlier) {
            const std::string_view model = (earlier.units().empty() ? own : earlier).units().front();
            for (const std::string_view unit : own.units(UnitKind::sequence_set)) {
                if (const char* obstacle = obstacle_in(parse_sps(unit), parse_sps(model), head)) {
                    return obstacle;
                }
            }
            return "";
        });
    }

    /// A recovery point cannot activate another SPS, so only an IDR picture is a keyframe.
    CodedFrame classify(const Source& source, std::string_view packet) const override {
        const NalUnits slices = track_.sound_slices(source, packet);
        return {.keyframe =
                    !slices.empty() && type_of(slices[0]) == UnitType::idr_slice && track_.can_start_at(source, packet),
                .intact = !slices.empty()};
    }

    std::optional<SeamEncoder> seam_encoder(const std::vector<Copy>& copies,
                                            const TrialEncode& /*trial*/) const override {
        const std::string settings = fmt::format("stitchable=1:sps-id={}", encoder_id);
        if (copies.empty()) {
            return SeamEncoder{{{"x264-params", settings}}};
        }
        const Sps source = parse_sps(track_.sets_of(copies).units().front()).value();
        OptionList options{{"x264-params", settings + matching_settings(source, reordering_of(copies) > 0, preset_)}};
        if (source.profile < Sps::high) {
            options.emplace_back("profile", source.profile == Sps::baseline ? "baseline" : "main");
        }
        return SeamEncoder{options};
    }

    std::string merged_header(const std::vector<Copy>& copies, std::string_view encoded) override {
        return avcc_of(track_.add_encoder(copies, encoded), format_);
    }

    std::string copied_sample(const Source& source, std::string_view packet, bool /*after_seam*/) const override {
        return track_.copied_sample(source, track_.units_of(source, packet));
    }

    /// Only the file's first sample keeps the note in which x264 lists its settings.
    std::string encoded_sample(std::string_view packet, bool starts_file) const override {
        constexpr int user_data = 5;
        NalUnits units = split_byte_stream(packet);
        std::erase_if(units, [&](std::string_view unit) {
            return !starts_file && type_of(unit) == UnitType::sei && byte_at(unit, 1) == user_data;
        });
        return track_.encoded_sample(units);
    }

private:
    /// Null if it can be copied beside `model`.
    const char* obstacle_in(const std::optional<Sps>& sps, const std::optional<Sps>& model,
                            const StreamHead& head) const {
        if (!sps || !model || !sps->fits(highest_profile_) || sps->references > 16) {
            return unusual_stream;
        }
        if (!sps->square_pixels) {
            // The source's container may have corrected it, but some players go by the stream.
            return "the source's stream states pixels that are not square";
        }
        if (sps->profile == Sps::high_444 && is_from_early_x264(head.first_packet)) {
            return "the source is from an early x264, whose 4:4:4 needs a workaround in decoders";
        }
        return buffers_alike(*sps, *model)
                   ? nullptr
                   : "the source has another profile or number of references than a longer source";
    }

    VideoFormat format_;
    int preset_;
    int highest_profile_;
    NalTrack track_;
};

}  // namespace

std::unique_ptr<Bitstream> make_bitstream(const Encoding& encoding, const VideoFormat& format) {
    return std::make_unique<H264Bitstream>(encoding, format);
}

}  // namespace vidlang::ffmpeg::h264
