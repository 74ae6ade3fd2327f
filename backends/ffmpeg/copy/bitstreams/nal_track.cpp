#include "backends/ffmpeg/copy/bitstreams/nal_track.h"

#include <algorithm>
#include <array>

extern "C" {
#include <libavcodec/bsf.h>
#include <libavutil/opt.h>
}

#include "backends/core/base/fault.h"
#include "backends/ffmpeg/libav/packets.h"

namespace vidlang::ffmpeg {
namespace {

/// The sets with that colour in them, since players go by the stream. Nothing if FFmpeg cannot parse them.
std::optional<ParameterSets> retagged(const NalSyntax& syntax, const ParameterSets& sets, const ColourSpace& colour) {
    const AVBitStreamFilter* kind = av_bsf_get_by_name(syntax.metadata_filter);
    if (kind == nullptr) {
        return std::nullopt;
    }
    AVBSFContext* context = nullptr;
    check(av_bsf_alloc(kind, &context), "set up a bitstream filter");
    const Owned<AVBSFContext, av_bsf_free> filter(context);
    std::string header;
    for (const std::string_view unit : sets.units()) {
        header.append("\0\0\0\1", 4).append(unit);
    }
    filter->par_in->codec_id = kind->codec_ids[0];
    set_extradata(*filter->par_in, header);
    const std::array<std::pair<const char*, int>, 4> tags{{
        {"colour_primaries", static_cast<int>(colour.primaries)},
        {"transfer_characteristics", static_cast<int>(colour.transfer)},
        {"matrix_coefficients", static_cast<int>(colour.matrix)},
        {"video_full_range_flag", colour.full_range ? 1 : 0},
    }};
    for (const auto& [name, value] : tags) {
        check(av_opt_set_int(filter->priv_data, name, value, 0), "set a colour tag");
    }
    if (av_bsf_init(filter.get()) < 0) {
        return std::nullopt;
    }
    const std::string_view result = bytes_of(filter->par_out->extradata, filter->par_out->extradata_size);
    const std::optional<ParameterSets> tagged = ParameterSets::of(syntax, split_byte_stream(result));
    return tagged && tagged->units().size() == sets.units().size() ? tagged : std::nullopt;
}

/// Some files have some or all of their sets in the first packet only.
std::optional<ParameterSets> stated_sets(const NalSyntax& syntax, const NalHeader& header, std::string_view packet) {
    NalUnits units = split_packet(packet, header.length_bytes).value_or(NalUnits());
    units.insert(units.end(), header.units.begin(), header.units.end());
    const std::optional<ParameterSets> both = ParameterSets::of(syntax, units);
    return both ? both : ParameterSets::of(syntax, header.units);
}

}  // namespace

NalTrack::NalTrack(const NalSyntax& syntax, RecordReader read_record, const ColourSpace& colour,
                   std::uint32_t encoder_id)
    : syntax_(&syntax), read_record_(read_record), colour_(colour), encoder_id_(encoder_id), admitted_(syntax) {}

std::string NalTrack::admit(const Source& source, const StreamHead& head, const Check& check) {
    const bool is_byte_stream = number_at(head.header, 0, 2) == 0;
    const std::optional<NalHeader> header =
        is_byte_stream ? NalHeader{split_byte_stream(head.header)} : read_record_(head.header);
    const std::optional<ParameterSets> stated =
        header ? stated_sets(*syntax_, *header, head.first_packet) : std::nullopt;
    if (!stated) {
        return unusual_stream;
    }
    const ParameterSets tagged = retagged(*syntax_, *stated, colour_).value_or(*stated);
    if (std::string obstacle = check(tagged, admitted_); !obstacle.empty()) {
        return obstacle;
    }
    ParameterSets together = admitted_;
    std::optional<Renumbering> ids = together.adopt(tagged);
    if (!ids || !together.has_room_for(encoder_id_)) {
        return "longer sources leave no ids for the source's parameter sets";
    }
    Input input{*stated, header->length_bytes, std::move(*ids), {}, {}};
    for (const std::string_view unit : tagged.units()) {
        input.written.push_back(renumbered(*syntax_, unit, input.ids).value_or(std::string(unit)));
    }
    for (const std::string_view unit : header->units) {
        if (syntax_->kind_of(unit) == UnitKind::sei) {
            input.messages.emplace_back(unit);
        }
    }
    admitted_ = std::move(together);
    inputs_.insert_or_assign(&source, std::move(input));
    return "";
}

NalUnits NalTrack::sound_slices(const Source& source, std::string_view packet) const {
    const Input& input = inputs_.at(&source);
    NalUnits slices;
    for (const std::string_view unit : split_packet(packet, input.length_bytes).value_or(NalUnits())) {
        const UnitKind kind = syntax_->kind_of(unit);
        if (has_hole(unit) || (kind <= UnitKind::slice && !input.stated.covers(unit))) {
            return {};
        }
        slices.insert(slices.end(), kind == UnitKind::slice ? 1 : 0, unit);
    }
    return slices;
}

NalUnits NalTrack::units_of(const Source& source, std::string_view packet) const {
    return split_packet(packet, inputs_.at(&source).length_bytes).value();
}

bool NalTrack::can_start_at(const Source& source, std::string_view keyframe) const {
    return inputs_.at(&source).length_bytes > 0 ||
           std::ranges::any_of(units_of(source, keyframe),
                               [&](std::string_view unit) { return syntax_->kind_of(unit) == UnitKind::sequence_set; });
}

ParameterSets NalTrack::sets_of(const std::vector<Copy>& copies) const {
    NalUnits units;
    for (const auto& entry : inputs_) {
        if (std::ranges::any_of(copies, [&](const Copy& copy) { return copy.source.get() == entry.first; })) {
            units.insert(units.end(), entry.second.written.begin(), entry.second.written.end());
        }
    }
    return copies.empty() ? ParameterSets(*syntax_) : ParameterSets::of(*syntax_, units).value();
}

ParameterSets NalTrack::add_encoder(const std::vector<Copy>& copies, std::string_view header) {
    ParameterSets sets = sets_of(copies);
    if (header.empty()) {
        return sets;
    }
    const std::optional<ParameterSets> own = ParameterSets::of(*syntax_, split_byte_stream(header));
    std::optional<Renumbering> ids = own ? sets.adopt(*own) : std::nullopt;
    if (!ids) {
        throw Fault(FaultKind::engine_failure, "the encoder's parameter sets cannot stand beside a source's",
                    "export with `copy: false`");
    }
    encoder_ids_ = std::move(*ids);
    return sets;
}

std::string NalTrack::copied_sample(const Source& source, const NalUnits& units) const {
    return sample_of(units, inputs_.at(&source).ids);
}

std::string NalTrack::sample_of(const NalUnits& units, const Renumbering& ids) const {
    constexpr int buffering_period = 0;
    constexpr int active_parameter_sets = 129;
    std::string sample;
    for (const std::string_view padded : units) {
        const std::string_view unit = without_padding(padded);
        const UnitKind kind = syntax_->kind_of(unit);
        const int message = byte_at(unit, syntax_->header_bytes);
        if (kind == UnitKind::slice) {
            const std::optional<std::string> changed = ids.empty() ? std::nullopt : renumbered(*syntax_, unit, ids);
            append_unit(sample, changed ? *changed : unit, 4);
        } else if (kind == UnitKind::sei &&
                   (ids.empty() || (message != buffering_period && message != active_parameter_sets))) {
            // Those two name a set by its old id, and no player needs them.
            append_unit(sample, unit, 4);
        }
    }
    return sample;
}

}  // namespace vidlang::ffmpeg
