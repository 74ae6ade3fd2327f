#include "backends/ffmpeg/copy/h264_bitstream.h"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/ffmpeg/copy/h264.h"
#include "backends/ffmpeg/copy/h264_sps.h"

namespace vidlang::ffmpeg::h264 {
namespace {

bool is_parameter_set(std::string_view unit) {
    return type_of(unit) == UnitType::sps || type_of(unit) == UnitType::pps;
}

/// A run of zeros cannot occur inside a unit, but is what most lost blocks and unwritten ends turn into. Some muxers
/// leave a few after it.
bool has_hole(std::string_view unit) {
    const std::string_view content = unit.substr(0, unit.find_last_not_of('\0') + 1);
    return unit.size() - content.size() > 4 || content.find(std::string_view("\0\0\0", 3)) != std::string_view::npos;
}

/// Empty if it can be copied.
std::string obstacle_in(const std::optional<Sps>& sps) {
    if (!sps || !sps->is_widely_playable() || sps->references > 16) {
        return "the source's profile or header is unusual";
    }
    // The source's container may have corrected it, but some players go by the stream.
    return sps->square_pixels ? "" : "the source's stream states pixels that are not square";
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
    H264Bitstream(int depth, int preset) : depth_(depth), preset_(preset) {}

    std::string admit(const Source& source, std::string_view header) override {
        const std::optional<ParameterSets> sets = ParameterSets::from_avcc(header);
        if (!sets) {
            return obstacle_in(std::nullopt);
        }
        for (const std::string_view unit : sets->sequences()) {
            if (std::string obstacle = obstacle_in(parse_sps(unit)); !obstacle.empty()) {
                return obstacle;
            }
        }
        ParameterSets together = admitted_;
        if (!together.merge(*sets) || !together.free_id()) {
            return "the source's parameter sets clash with those of a longer source";
        }
        const NalUnits sequences = together.sequences();
        if (!std::all_of(sequences.begin(), sequences.end(), [&](std::string_view unit) {
                return buffers_alike(*parse_sps(unit), *parse_sps(sequences.front()));
            })) {
            return "the source has another profile or number of references than a longer source";
        }
        admitted_ = std::move(together);
        own_sets_[&source] = *sets;
        return "";
    }

    PacketClass classify(const Source& source, std::string_view packet) const override {
        const ParameterSets& sets = own_sets_.at(&source);
        bool has_slice = false;
        PacketClass found{.intact = true};
        for (const std::string_view unit : split_sample(packet).value_or(NalUnits{})) {
            found.keyframe = found.keyframe || type_of(unit) == UnitType::idr_slice;
            has_slice = has_slice || found.keyframe || type_of(unit) == UnitType::slice;
            found.intact = found.intact && !has_hole(unit) && (!is_parameter_set(unit) || sets.holds(unit));
        }
        found.intact = found.intact && has_slice;
        return found;
    }

    OptionList seam_options(const std::vector<Copy>& copies) const override {
        const ParameterSets sets = sets_of(copies);
        // Sources nearly always use id 0. Avoiding it even when nothing is copied keeps chunks valid once something is.
        std::string settings = fmt::format("stitchable=1:sps-id={}", sets.free_id().value());
        if (copies.empty()) {
            return {{"x264-params", settings}};
        }
        const Sps source = parse_sps(sets.sequences().front()).value();
        const bool reorders =
            std::any_of(copies.begin(), copies.end(), [](const Copy& copy) { return copy.reordering > 0; });
        OptionList options{{"x264-params", settings + matching_settings(source, reorders, preset_)}};
        if (source.profile < Sps::high) {
            options.emplace_back("profile", source.profile == Sps::baseline ? "baseline" : "main");
        }
        return options;
    }

    std::string merged_header(const std::vector<Copy>& copies, std::string_view encoded) const override {
        ParameterSets sets = sets_of(copies);
        if (!sets.merge(ParameterSets::from_byte_stream(encoded))) {
            throw Fault(FaultKind::engine_failure, "x264's parameter sets clash with a source's",
                        "export with `copy: false`");
        }
        return sets.avcc(depth_);
    }

    /// The parameter sets that a source repeats belong in the header.
    std::string copied_sample(std::string_view packet) const override {
        NalUnits units = split_sample(packet).value();
        std::erase_if(units, is_parameter_set);
        return join_sample(units);
    }

    /// Only the file's first sample keeps the note in which x264 lists its settings.
    std::string encoded_sample(std::string_view packet, bool starts_file) const override {
        NalUnits units = split_byte_stream(packet);
        std::erase_if(units, [&](std::string_view unit) { return !starts_file && type_of(unit) == UnitType::sei; });
        return join_sample(units);
    }

private:
    ParameterSets sets_of(const std::vector<Copy>& copies) const {
        ParameterSets sets;
        for (const Copy& copy : copies) {
            sets.merge(own_sets_.at(copy.source.get()));
        }
        return sets;
    }

    int depth_;
    int preset_;
    ParameterSets admitted_;
    std::map<const Source*, ParameterSets> own_sets_;
};

}  // namespace

std::unique_ptr<Bitstream> make_bitstream(int depth, int preset) {
    return std::make_unique<H264Bitstream>(depth, preset);
}

}  // namespace vidlang::ffmpeg::h264
