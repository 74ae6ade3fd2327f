#pragma once

#include <map>

#include "backends/ffmpeg/copy/bitstreams/bitstream.h"
#include "backends/ffmpeg/copy/bitstreams/parameter_sets.h"

namespace vidlang::ffmpeg {

struct NalHeader {
    NalUnits units;
    std::size_t length_bytes = 0;  ///< 0 where units follow start codes.
};

inline int chroma_format_idc(Subsampling subsampling) {
    if (subsampling == Subsampling::yuv420) {
        return 1;
    }
    return subsampling == Subsampling::yuv422 ? 2 : 3;
}

/// An output track of H.264 or HEVC that takes frames from several sources and one encoder. All their parameter sets
/// stand in its header, under ids that do not clash, and none in its samples.
class NalTrack {
public:
    using RecordReader = std::optional<NalHeader> (*)(std::string_view record);
    /// Gives the reason why a source's sets cannot stand beside the earlier ones, or nothing.
    using Check = std::function<std::string(const ParameterSets& own, const ParameterSets& earlier)>;

    /// `encoder_id` is that of each of the encoder's sets.
    NalTrack(const NalSyntax& syntax, RecordReader read_record, const ColourSpace& colour, std::uint32_t encoder_id);

    std::string admit(const Source& source, const StreamHead& head, const Check& check);
    /// The SEI units of an admitted source's header.
    const std::vector<std::string>& header_messages(const Source& source) const { return inputs_.at(&source).messages; }

    /// A packet's slices. None unless it is well formed, and needs no sets but those of its file's header.
    NalUnits sound_slices(const Source& source, std::string_view packet) const;
    /// The packet must be well formed.
    NalUnits units_of(const Source& source, std::string_view packet) const;
    /// Whether a keyframe's sets are known. A byte stream has no header, so it may have changed any that it does not
    /// repeat.
    bool can_start_at(const Source& source, std::string_view keyframe) const;

    /// As the output's header has them.
    ParameterSets sets_of(const std::vector<Copy>& copies) const;
    /// The same with those of the encoder's header, which may be empty.
    ParameterSets add_encoder(const std::vector<Copy>& copies, std::string_view header);

    std::string copied_sample(const Source& source, const NalUnits& units) const;
    std::string encoded_sample(const NalUnits& units) const { return sample_of(units, encoder_ids_); }

private:
    struct Input {
        ParameterSets stated;
        std::size_t length_bytes;
        Renumbering ids;
        std::vector<std::string> written;  ///< Its sets with their new ids, and the output's colour tags.
        std::vector<std::string> messages;
    };

    std::string sample_of(const NalUnits& units, const Renumbering& ids) const;

    const NalSyntax* syntax_;
    RecordReader read_record_;
    ColourSpace colour_;
    std::uint32_t encoder_id_;
    ParameterSets admitted_;
    std::map<const Source*, Input> inputs_;
    Renumbering encoder_ids_;
};

}  // namespace vidlang::ffmpeg
