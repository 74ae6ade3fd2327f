#include "backends/ffmpeg/libav/versions.h"

#include <cstring>

namespace vidlang::ffmpeg {

void set_display_matrix(AVStream& stream, const DisplayMatrix& matrix) {
#if LIBAVCODEC_VERSION_INT >= AV_VERSION_INT(60, 31, 100)
    std::uint8_t* data =
        allocated(av_packet_side_data_new(&stream.codecpar->coded_side_data, &stream.codecpar->nb_coded_side_data,
                                          AV_PKT_DATA_DISPLAYMATRIX, sizeof matrix, 0))
            ->data;
#else
    std::uint8_t* data = allocated(av_stream_new_side_data(&stream, AV_PKT_DATA_DISPLAYMATRIX, sizeof matrix));
#endif
    std::memcpy(data, matrix.data(), sizeof matrix);
}

}  // namespace vidlang::ffmpeg
