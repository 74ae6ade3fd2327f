#include "backends/ffmpeg/video/effect_stages.h"

#include <fmt/format.h>

#include "backends/core/pixels/gaussian.h"
#include "backends/core/pixels/grade.h"
#include "backends/core/pixels/paint.h"
#include "backends/ffmpeg/libav/pictures.h"
#include "backends/ffmpeg/video/normaliser.h"

namespace vidlang::ffmpeg {
namespace {

/// The filters of a primitive that libavfilter runs; empty for the others.
std::string filters_of(const Recipe& recipe, const PictureFormat& format) {
    const AVPixelFormat layout = working_layout(format, recipe.alpha);
    if (const auto* turn = std::get_if<primitive::Turn>(&recipe.primitive)) {
        return turn_filters(turn->orientation);
    }

    if (const auto* crop = std::get_if<primitive::Crop>(&recipe.primitive)) {
        return fmt::format("crop={}:{}:{}:{}:exact=1", recipe.size.width, recipe.size.height, crop->x, crop->y);
    }
    return std::holds_alternative<primitive::Scale>(recipe.primitive)
               ? scale_filters(recipe.size, layout, format.matrix)
               : "";
}

struct StageBuilder {
    const Recipe& recipe;
    std::vector<Stage> inputs;
    const PictureFormat& format;
    Size size = recipe.size;
    Matrix matrix = format.matrix;
    AVPixelFormat layout = working_layout(format, recipe.alpha);

    Stage operator()(const primitive::Solid& solid) {
        return [size = size, layout = layout, solid, matrix = matrix](std::int64_t) {
            return solid_picture(size, layout, solid.colour, matrix);
        };
    }

    Stage operator()(const primitive::Artwork& artwork) {
        return [&artwork, matrix = matrix](std::int64_t) {
            const Bitmap bitmap = artwork.draw();
            Frame frame = new_picture(bitmap.size, AV_PIX_FMT_YUVA444P);
            paint_bitmap(bitmap, planes_of(*frame), matrix);
            return frame;
        };
    }

    Stage operator()(const primitive::Grade& grade) {
        return
            [input = std::move(inputs[0]), tables = GradeTables(grade.adjustments), layout = layout](std::int64_t k) {
                const Frame from = input(k);
                Frame to = av_frame_is_writable(from.get()) != 0 ? shared(*from) : new_picture(size_of(*from), layout);
                tables.apply(planes_of(*from), planes_of(*to));
                return to;
            };
    }

    /// libavfilter's gblur strays up to 16 levels from a Gaussian at the edges, and in 5.1 corrupts narrow planes.
    Stage operator()(const primitive::Blur& blur) {
        return [input = std::move(inputs[0]), blur](std::int64_t k) {
            return resampled(input(k), [&](Frame frame) {
                frame = writable(std::move(frame));
                gaussian_blur(planes_of(*frame), planes_of(*frame), blur.sigma);
                return frame;
            });
        };
    }

    Stage operator()(const primitive::Zoom& motion) {
        return [input = std::move(inputs[0]), motion, size = size, layout = layout](std::int64_t k) {
            const Frame from = input(k);
            Frame to = new_picture(size, layout);
            zoom(planes_of(*from), planes_of(*to), motion.factor.at(k));
            return to;
        };
    }

    Stage operator()(const primitive::Composite& composite) {
        const Recipe& lowest = *recipe.inputs[0];
        const bool is_ground = composite.layers[0].is_in_place() && lowest.size == size && lowest.alpha == recipe.alpha;
        return [inputs = std::move(inputs), &composite, is_ground, size = size, layout = layout,
                matrix = matrix](std::int64_t k) {
            Frame frame = is_ground ? writable(inputs[0](k)) : solid_picture(size, layout, {.alpha = 0}, matrix);
            for (std::size_t i = is_ground ? 1 : 0; i < inputs.size(); ++i) {
                blend(planes_of(*frame), planes_of(*inputs[i](k)), composite.layers[i], k);
            }
            return frame;
        };
    }

    template <class Filtered>
    Stage operator()(const Filtered& /*filtered*/) {
        constexpr bool mixes_pixels = std::is_same_v<Filtered, primitive::Scale>;
        return [input = std::move(inputs.at(0)), text = filters_of(recipe, format),
                filter = std::make_shared<PictureFilter>()](std::int64_t k) {
            const auto run = [&](Frame frame) { return filter->apply(text, std::move(frame)); };
            return mixes_pixels ? resampled(input(k), run) : run(input(k));
        };
    }
};

}  // namespace

Stage effect_stage(const Recipe& recipe, std::vector<Stage> inputs, const PictureFormat& format) {
    return std::visit(StageBuilder{recipe, std::move(inputs), format}, recipe.primitive);
}

std::string describe_stages(const Recipe& recipe, const PictureFormat& format) {
    if (const auto* footage = std::get_if<primitive::Footage>(&recipe.primitive)) {
        const PictureStream& stream = *footage->source->picture;
        return chain({fmt::format("<decode {} {}>", stream.codec, describe(recipe)),
                      stream.interlaced ? deinterlace_filter : "", Normaliser(stream, format, recipe.size).describe()});
    }
    std::vector<std::string> inputs;
    inputs.reserve(recipe.inputs.size());
    for (const RecipePtr& input : recipe.inputs) {
        inputs.push_back(describe_stages(*input, format));
    }
    const std::string filters = filters_of(recipe, format);
    const std::string joined = fmt::format("{}", fmt::join(inputs, "; "));
    return chain(
        {inputs.size() > 1 ? "(" + joined + ")" : joined, filters.empty() ? "<" + describe(recipe) + ">" : filters});
}

}  // namespace vidlang::ffmpeg
