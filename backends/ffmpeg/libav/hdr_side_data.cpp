#include "backends/ffmpeg/libav/hdr_side_data.h"

#include <cmath>
#include <cstring>

extern "C" {
#include <libavutil/mastering_display_metadata.h>
}

#include "backends/ffmpeg/libav/versions.h"

namespace vidlang::ffmpeg {
namespace {

template <class Data>
std::optional<Data> stated(const AVStream& stream, AVPacketSideDataType of_stream, const AVFrame& frame,
                           AVFrameSideDataType of_frame) {
    std::span<const std::uint8_t> bytes = side_data_of(stream, of_stream);
    if (const AVFrameSideData* item = av_frame_get_side_data(&frame, of_frame); bytes.empty() && item != nullptr) {
        bytes = {item->data, item->size};
    }
    if (bytes.size() < sizeof(Data)) {
        return std::nullopt;
    }
    Data data{};
    std::memcpy(&data, bytes.data(), sizeof data);
    return data;
}

int in_units(AVRational value, int unit, double highest) {
    return static_cast<int>(std::lround(std::clamp(from_av(value).to_double(), 0.0, highest) * unit));
}

}  // namespace

HdrMetadata hdr_metadata_of(const AVStream& stream, const AVFrame& first) {
    HdrMetadata hdr;
    const auto display = stated<AVMasteringDisplayMetadata>(stream, AV_PKT_DATA_MASTERING_DISPLAY_METADATA, first,
                                                            AV_FRAME_DATA_MASTERING_DISPLAY_METADATA);
    if (display && display->has_primaries != 0 && display->has_luminance != 0) {
        MasteringDisplay& own = hdr.display.emplace();
        for (std::size_t at = 0; at < 8; ++at) {
            const AVRational value = at < 6 ? display->display_primaries[at / 2][at % 2] : display->white_point[at % 2];
            own.chromaticities.at(at / 2).at(at % 2) = in_units(value, MasteringDisplay::chromaticity_unit, 1);
        }
        own.highest_luminance = in_units(display->max_luminance, MasteringDisplay::luminance_unit, 10'000);
        own.lowest_luminance = in_units(display->min_luminance, MasteringDisplay::luminance_unit, 10'000);
    }
    if (const auto light = stated<AVContentLightMetadata>(stream, AV_PKT_DATA_CONTENT_LIGHT_LEVEL, first,
                                                          AV_FRAME_DATA_CONTENT_LIGHT_LEVEL)) {
        hdr.brightest_pixel = static_cast<int>(std::min(light->MaxCLL, 0xFFFFU));
        hdr.brightest_frame = static_cast<int>(std::min(light->MaxFALL, 0xFFFFU));
    }
    return hdr;
}

void set_hdr_metadata(AVStream& stream, const HdrMetadata& hdr) {
    if (hdr.display) {
        AVMasteringDisplayMetadata display{};
        for (std::size_t at = 0; at < 8; ++at) {
            (at < 6 ? display.display_primaries[at / 2][at % 2] : display.white_point[at % 2]) = {
                hdr.display->chromaticities.at(at / 2).at(at % 2), MasteringDisplay::chromaticity_unit};
        }
        display.max_luminance = {hdr.display->highest_luminance, MasteringDisplay::luminance_unit};
        display.min_luminance = {hdr.display->lowest_luminance, MasteringDisplay::luminance_unit};
        display.has_primaries = display.has_luminance = 1;
        std::memcpy(add_side_data(stream, AV_PKT_DATA_MASTERING_DISPLAY_METADATA, sizeof display), &display,
                    sizeof display);
    }
    if (hdr.states_light()) {
        const AVContentLightMetadata light{static_cast<unsigned>(hdr.brightest_pixel),
                                           static_cast<unsigned>(hdr.brightest_frame)};
        std::memcpy(add_side_data(stream, AV_PKT_DATA_CONTENT_LIGHT_LEVEL, sizeof light), &light, sizeof light);
    }
}

}  // namespace vidlang::ffmpeg
