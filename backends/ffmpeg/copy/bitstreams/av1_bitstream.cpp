#include <algorithm>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/ffmpeg/copy/bitstreams/av1_headers.h"
#include "backends/ffmpeg/copy/bitstreams/codecs.h"

namespace vidlang::ffmpeg::av1 {
namespace {

/// Encoders that may use those tools, the likeliest first. Each turns some on or off by its speed, whatever it is told.
std::vector<SeamEncoder> candidates_for(const CodingTools& tools) {
    const std::string aom = fmt::format(
        "sb-size={}:enable-filter-intra={:d}:enable-intra-edge-filter={:d}:enable-interintra-comp={:d}"
        ":enable-masked-comp={:d}:enable-warped-motion={:d}:enable-ref-frame-mvs={:d}",
        tools.large_superblocks ? 128 : 64, tools.filter_intra, tools.intra_edge_filter, tools.inter_intra,
        tools.masked_compound, tools.warped_motion, tools.reference_motion_vectors);
    std::vector<SeamEncoder> candidates{
        {{{"preset", tools.restoration ? "8" : "10"}}, "libsvtav1"},
        {{{"usage", "good"},
          {"cpu-used", tools.restoration ? "4" : "6"},
          {"enable-cdef", tools.cdef ? "1" : "0"},
          {"enable-restoration", tools.restoration ? "1" : "0"},
          {"aom-params", aom}},
         "libaom-av1"},
        {{{"speed", tools.restoration ? "8" : "10"}, {"qp", "80"}}, "librav1e"},
    };
    // Only SVT-AV1 keeps this tool at the speeds that are worth having, and it is the usual encoder.
    candidates.insert(tools.inter_intra ? candidates.begin() : candidates.end(), SeamEncoder{});
    if (!tools.inter_intra) {
        std::rotate(candidates.begin(), candidates.begin() + 1, candidates.end());
    }
    // Later versions of SVT-AV1 keep to their slow presets some tools that earlier ones used at every speed.
    for (const char* preset : {"4", "2"}) {
        candidates.push_back(
            {{{"preset", preset}, {"svtav1-params", fmt::format("enable-restoration={:d}", tools.restoration)}},
             "libsvtav1"});
    }
    return candidates;
}

/// A track has one sequence header. It is the first source's, and all other frames must use the same tools.
class Av1Bitstream : public Bitstream {
public:
    explicit Av1Bitstream(const VideoFormat& format) : size_(format.size), colour_(format.frames.colour) {}

    std::string admit(const Source& /*source*/, const StreamHead& head) override {
        const std::optional<SequenceHeader> own = sequence_header_in(head.first_packet);
        if (!own || own->tools.size != size_) {
            return unusual_stream;
        }
        if (header_.empty()) {
            tools_ = own->tools;
            header_ = own->obu(colour_);
        }
        return own->tools == tools_ ? "" : "the source uses other coding tools than a longer source";
    }

    CodedFrame classify(const Source& /*source*/, std::string_view packet) const override {
        int shown = 0;
        std::optional<bool> keyframe;
        for (const Obu& obu : split_obus(packet).value_or(std::vector<Obu>())) {
            if (!fits(obu)) {
                return {.intact = false};
            }
            if (obu.type == ObuType::frame || obu.type == ObuType::frame_header) {
                // show_existing_frame, frame_type and show_frame.
                const int start = byte_at(obu.payload, 0) >> 4;
                shown += (start & 0b1001) != 0 ? 1 : 0;
                keyframe = keyframe.value_or(start == 0b0001);
            }
        }
        return {.keyframe = keyframe.value_or(false), .intact = shown == 1 && !ends_in_zeros(packet)};
    }

    std::optional<SeamEncoder> seam_encoder(const std::vector<Copy>& /*copies*/,
                                            const TrialEncode& trial) const override {
        if (!trial) {
            return SeamEncoder{};
        }
        for (const SeamEncoder& candidate : candidates_for(tools_)) {
            if (const auto own = sequence_header_in(trial(candidate)); own && own->tools == tools_) {
                return candidate;
            }
        }
        return std::nullopt;
    }

    std::string merged_header(const std::vector<Copy>& /*copies*/, std::string_view /*encoded*/) override {
        return header_;
    }

    std::string copied_sample(const Source& source, std::string_view packet, bool /*after_seam*/) const override {
        return sample_of(split_obus(packet).value(), classify(source, packet).keyframe);
    }

    std::string encoded_sample(std::string_view packet, bool /*starts_file*/) const override {
        const std::optional<std::vector<Obu>> obus = split_obus(packet);
        if (!obus || !std::ranges::all_of(*obus, [&](const Obu& obu) { return fits(obu); })) {
            throw Fault(FaultKind::engine_failure, "the AV1 encoder has changed its coding tools",
                        "export with `copy: false`");
        }
        return sample_of(*obus, sequence_header_in(packet).has_value());
    }

private:
    bool fits(const Obu& obu) const {
        if (obu.type != ObuType::sequence_header) {
            return true;
        }
        const std::optional<SequenceHeader> own = parse_sequence_header(obu.payload);
        return own && own->tools == tools_;
    }

    std::string sample_of(const std::vector<Obu>& obus, bool with_header) const {
        std::string sample = with_header ? header_ : "";
        for (const Obu& obu : obus) {
            if (obu.type > ObuType::temporal_delimiter && obu.type != ObuType::padding) {
                sample += obu.whole;
            }
        }
        return sample;
    }

    Size size_;
    ColourSpace colour_;
    CodingTools tools_;
    std::string header_;
};

}  // namespace

std::unique_ptr<Bitstream> make_bitstream(const VideoFormat& format) {
    return std::make_unique<Av1Bitstream>(format);
}

}  // namespace vidlang::ffmpeg::av1
