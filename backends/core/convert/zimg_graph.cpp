#include "backends/core/convert/zimg_graph.h"

#include <map>
#include <mutex>

#include <zimg.h>

#include "backends/core/base/fault.h"

namespace vidlang {
namespace {

zimg_image_format row_format(const ColourSpace& colour) {
    zimg_image_format format{};  // NOLINT(bugprone-invalid-enum-default-initialization): the next line fills it.
    zimg_image_format_default(&format, ZIMG_API_VERSION);
    const bool linear = colour.matrix == ColourMatrix::rgb;
    const auto transfer =
        static_cast<zimg_transfer_characteristics_e>(colour.is_hdr() ? colour.transfer : Transfer::bt709);
    format.width = FloatRow::length;
    format.height = 1;
    format.pixel_type = ZIMG_PIXEL_FLOAT;
    format.color_family = linear ? ZIMG_COLOR_RGB : ZIMG_COLOR_YUV;
    format.matrix_coefficients = static_cast<zimg_matrix_coefficients_e>(colour.matrix);
    format.transfer_characteristics = linear ? ZIMG_TRANSFER_LINEAR : transfer;
    format.color_primaries = static_cast<zimg_color_primaries_e>(colour.gamut());
    return format;
}

/// Building a graph fills large tables, so each is kept for the next segment.
std::shared_ptr<const zimg_filter_graph> shared_graph(const ColourSpace& from, const ColourSpace& to) {
    static std::mutex mutex;
    static std::map<std::pair<ColourSpace, ColourSpace>, std::shared_ptr<const zimg_filter_graph>> graphs;
    const std::scoped_lock lock(mutex);
    auto& graph = graphs[{from, to}];
    if (!graph) {
        zimg_graph_builder_params settings{};
        zimg_graph_builder_params_default(&settings, ZIMG_API_VERSION);
        settings.nominal_peak_luminance = reference_white_nits;
        // This is several times faster. HLG's system gamma then acts on each channel, as in FFmpeg's `zscale`.
        settings.allow_approximate_gamma = 1;
        const zimg_image_format input = row_format(from);
        const zimg_image_format output = row_format(to);
        graph = {zimg_filter_graph_build(&input, &output, &settings), zimg_filter_graph_free};
        require_zimg(graph != nullptr);
    }
    return graph;
}

}  // namespace

void require_zimg(bool succeeded) {
    if (!succeeded) {
        std::array<char, 256> reason{};
        zimg_get_last_error(reason.data(), reason.size());
        throw Fault(FaultKind::engine_failure, std::string("zimg cannot convert a frame: ") + reason.data());
    }
}

ZimgGraph::ZimgGraph(const ColourSpace& from, const ColourSpace& to) : graph_(shared_graph(from, to)) {
    std::size_t bytes = 0;
    require_zimg(zimg_filter_graph_get_tmp_size(graph_.get(), &bytes) == ZIMG_ERROR_SUCCESS);
    scratch_.resize(bytes / sizeof(FloatRow) + 1);
}

void ZimgGraph::run(const FloatRow& from, FloatRow& to) {
    zimg_image_buffer_const input{ZIMG_API_VERSION};
    zimg_image_buffer output{ZIMG_API_VERSION};
    for (std::size_t plane = 0; plane < 3; ++plane) {
        input.plane[plane] = {from.planes[plane].data(), sizeof from.planes[plane], ZIMG_BUFFER_MAX};
        output.plane[plane] = {to.planes[plane].data(), sizeof to.planes[plane], ZIMG_BUFFER_MAX};
    }
    require_zimg(zimg_filter_graph_process(graph_.get(), &input, &output, scratch_.data(), nullptr, nullptr, nullptr,
                                           nullptr) == ZIMG_ERROR_SUCCESS);
}

}  // namespace vidlang
