#include <algorithm>
#include <functional>
#include <iterator>

#include <fmt/format.h>

#include "backends/ffmpeg/copy/bitstreams/codecs.h"
#include "backends/ffmpeg/copy/bitstreams/hevc_headers.h"

namespace vidlang::ffmpeg::hevc {
namespace {

/// The highest profile that may be copied. Unless the source's format is asked for, that is the lowest that holds it.
int highest_profile(const Encoding& encoding, const VideoFormat& format) {
    constexpr int main_10 = 2;
    constexpr int range_extensions = 4;
    return encoding.follows_source || format.subsampling != Subsampling::yuv420 ? range_extensions : main_10;
}

/// The mastering display, the light levels, the preferred transfer, or the light in the room.
bool describes_hdr(std::string_view unit) {
    const int message = byte_at(unit, 2);
    return type_of(unit) == unit_type::prefix_sei && unit.size() < 256 &&
           (message == 137 || message == 144 || message == 147 || message == 148);
}

/// A CRA picture continues the count of the pictures before it, and a BLA picture starts afresh. Neither may tell the
/// decoder to drop those that it holds back.
std::string as_first_after_seam(std::string_view slice) {
    constexpr BitField type{.at = 1, .length = 6};
    constexpr BitField no_output_of_prior_pics{.at = 17, .length = 1};
    const int own = type_of(slice);
    return edited_slice(slice, {type.changed_to(own == unit_type::cra ? unit_type::bla_without_leading : own),
                                no_output_of_prior_pics.changed_to(0)});
}

/// libde265 spoils the frame before a change of the largest block, and hardware decoders start anew where the coded
/// size changes. x265 rounds that up to its smallest block.
OptionList matching_blocks(const Demands& source, Size size) {
    if (source.largest_block < 16 || source.largest_block > std::min({64, size.width, size.height})) {
        return {};
    }
    const int own = std::min(source.smallest_block, 32);
    const bool pads_alike = source.coded.width - size.width < own && source.coded.height - size.height < own;
    return {{"x265-params", fmt::format("ctu={}:min-cu-size={}", source.largest_block, pads_alike ? own : 16)}};
}

class HevcBitstream : public Bitstream {
public:
    HevcBitstream(const Encoding& encoding, const VideoFormat& format)
        : format_(format),
          highest_profile_(highest_profile(encoding, format)),
          track_(syntax, read_hvcc, format.frames.colour, 0) {}

    std::string admit(const Source& source, const StreamHead& head) override {
        return track_.admit(source, head, [&](const ParameterSets& own, const ParameterSets& /*earlier*/) {
            const bool usual = std::ranges::all_of(own.units(), [&](std::string_view unit) {
                const std::optional<Demands> demands = demands_of(unit);
                return type_of(unit) == unit_type::pps || (demands && demands->profile <= highest_profile_);
            });
            return usual ? "" : unusual_stream;
        });
    }

    CodedFrame classify(const Source& source, std::string_view packet) const override {
        using namespace unit_type;
        const NalUnits slices = track_.sound_slices(source, packet);
        // Decoders pass over some of the pictures that lead a BLA picture.
        if (slices.empty() || type_of(slices[0]) == bla_with_leading) {
            return {.intact = false};
        }
        const int type = type_of(slices[0]);
        const auto ends = [](std::string_view unit) {
            return type_of(unit) == end_of_sequence || type_of(unit) == end_of_stream;
        };
        return {.keyframe = type > bla_with_leading && track_.can_start_at(source, packet),
                .intact = std::ranges::all_of(slices, [&](std::string_view slice) { return type_of(slice) == type; }),
                .leading = type >= first_leading && type <= last_leading,
                .ends_sequence = std::ranges::any_of(track_.units_of(source, packet), ends)};
    }

    std::optional<SeamEncoder> seam_encoder(const std::vector<Copy>& copies,
                                            const TrialEncode& /*trial*/) const override {
        const Demands source = demands_of(track_.sets_of(copies).units(UnitKind::sequence_set).front()).value();
        SeamEncoder encoder{matching_blocks(source, format_.size)};
        if (reordering_of(copies) == 0) {
            encoder.options.emplace_back("x265-params", "bframes=0");
        }
        return encoder;
    }

    std::string merged_header(const std::vector<Copy>& copies, std::string_view encoded) override {
        NalUnits messages = split_byte_stream(encoded);
        std::erase_if(messages, std::not_fn(describes_hdr));
        if (messages.empty()) {
            std::ranges::copy_if(track_.header_messages(*copies.front().source), std::back_inserter(messages),
                                 describes_hdr);
        }
        return hvcc_of(track_.add_encoder(copies, encoded), messages, format_);
    }

    std::string copied_sample(const Source& source, std::string_view packet, bool after_seam) const override {
        const NalUnits units = track_.units_of(source, packet);
        if (!after_seam) {
            return track_.copied_sample(source, units);
        }
        std::vector<std::string> changed;
        changed.reserve(units.size());
        for (const std::string_view unit : units) {
            const bool is_slice = syntax.kind_of(unit) == UnitKind::slice;
            changed.push_back(is_slice ? as_first_after_seam(without_padding(unit)) : std::string(unit));
        }
        return track_.copied_sample(source, NalUnits(changed.begin(), changed.end()));
    }

    std::string encoded_sample(std::string_view packet, bool /*starts_file*/) const override {
        return track_.encoded_sample(split_byte_stream(packet));
    }

private:
    VideoFormat format_;
    int highest_profile_;
    NalTrack track_;
};

}  // namespace

std::unique_ptr<Bitstream> make_bitstream(const Encoding& encoding, const VideoFormat& format) {
    return std::make_unique<HevcBitstream>(encoding, format);
}

}  // namespace vidlang::ffmpeg::hevc
