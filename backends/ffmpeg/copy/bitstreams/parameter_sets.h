#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>

#include "backends/ffmpeg/copy/bitstreams/nal_units.h"

namespace vidlang::ffmpeg {

/// Each of the first four may refer to a set of the kind before it. The output leaves `other` units out.
enum class UnitKind { video_set, sequence_set, picture_set, slice, sei, other };

inline bool is_parameter_set(UnitKind kind) {
    return kind < UnitKind::slice;
}

struct UnitIds {
    std::optional<BitField> own;
    std::optional<BitField> parent;  ///< Of the set that it refers to.
};

/// Where H.264 and HEVC differ.
struct NalSyntax {
    std::size_t header_bytes;
    std::array<std::uint32_t, 3> most_sets;  ///< Of each kind.
    const char* metadata_filter;             ///< FFmpeg's bitstream filter that rewrites its headers.
    UnitKind (*kind_of)(std::string_view unit);
    /// Reads a parameter set or a slice, from its first bit.
    UnitIds (*read_ids)(BitReader& bits, UnitKind kind);
};

using SetId = std::pair<UnitKind, std::uint32_t>;
/// The new ids of the sets that have one.
using Renumbering = std::map<SetId, std::uint32_t>;

/// The parameter sets of one stream, by id.
class ParameterSets {
public:
    explicit ParameterSets(const NalSyntax& syntax) : syntax_(&syntax) {}
    /// Passes over other units. Nothing if a set is malformed or missing, or if an id has two meanings.
    static std::optional<ParameterSets> of(const NalSyntax& syntax, const NalUnits& units);

    NalUnits units() const;
    NalUnits units(UnitKind kind) const;
    /// Whether a parameter set is one of these, or a slice refers to one.
    bool covers(std::string_view unit) const;

    /// Takes in the other's sets, under new ids where theirs are taken. Nothing, and no change, if the ids run out.
    std::optional<Renumbering> adopt(const ParameterSets& other);
    /// Whether one more set of each kind, with that id, could be adopted.
    bool has_room_for(std::uint32_t id) const;

private:
    std::vector<std::uint32_t> possible_ids(SetId id) const;

    const NalSyntax* syntax_;
    std::map<SetId, std::string> sets_;
};

/// A well-formed parameter set or slice with its new ids; nothing if it keeps them.
std::optional<std::string> renumbered(const NalSyntax& syntax, std::string_view unit, const Renumbering& ids);

}  // namespace vidlang::ffmpeg
