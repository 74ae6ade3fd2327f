#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// As much of H.264's framing as splicing needs (ITU-T H.264 7.3, ISO/IEC 14496-15 5.3).
namespace vidlang::ffmpeg::h264 {

enum class UnitType { slice = 1, idr_slice = 5, sei = 6, sps = 7, pps = 8 };
using NalUnits = std::vector<std::string_view>;

UnitType type_of(std::string_view unit);
/// The NAL units of a byte stream with start codes, as encoders give it.
NalUnits split_byte_stream(std::string_view bytes);
/// The NAL units of a sample with four-byte lengths, as MP4 and Matroska hold it; nothing if it is malformed.
std::optional<NalUnits> split_sample(std::string_view bytes);
std::string join_sample(const NalUnits& units);

/// The sequence and picture parameter sets of one stream, by id.
class ParameterSets {
public:
    /// From an `avcC` record with four-byte lengths; nothing for anything else.
    static std::optional<ParameterSets> from_avcc(std::string_view avcc);
    static ParameterSets from_byte_stream(std::string_view bytes);

    /// Takes in the other's sets, unless an id would get two meanings or the ids would run out.
    bool merge(const ParameterSets& other);
    bool holds(std::string_view unit) const;
    /// The lowest id from 1 up that names neither kind of set; x264 uses one id for both.
    std::optional<int> free_id() const;
    NalUnits sequences() const;
    /// The `avcC` record that lists every set, under a profile and level that cover them all.
    std::string avcc(int depth) const;

private:
    bool add(std::string_view unit);

    std::map<int, std::string> sequences_;
    std::map<int, std::string> pictures_;
};

}  // namespace vidlang::ffmpeg::h264
