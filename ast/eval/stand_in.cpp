#include "ast/eval/stand_in.h"

#include "backends/core/base/fault.h"
#include "backends/core/planner/side_planner.h"

namespace vidlang {
namespace {

Media sized_as_exported(const Media& media, const ExportOptions& options) {
    if (options.width) {
        return edit::resize(media, *options.width, options.height);
    }
    if (options.height) {
        const Size size = media.size();
        return edit::resize(media, rescaled(size.width, *options.height, size.height), options.height,
                            edit::ResizeMode::stretch);
    }
    return media;
}

Media first_frame(const Media& media, Seconds length) {
    const Seconds instant = std::min({media.length(), length, Seconds(1, 1000)});
    return edit::hold(edit::cut(media, 0, instant, [](auto&&...) {}), length - instant);
}

}  // namespace

Media stand_in_for(const Export& written, const std::string& opened_as, const edit::OpenOptions& options) {
    const Encoding encoding = choose_encoding(written.path, written.options);
    Media media = written.media;
    if (is_subtitle_file(encoding.container) || encoding.container == Container::hls) {
        throw Fault(FaultKind::bad_media, "\"" + opened_as + "\" is not a media file",
                    "go on with the clip itself, which `export` gives back");
    }
    if (encoding.video == VideoCodec::none) {
        media = edit::audio_of(media);
    } else if (encoding.audio == AudioCodec::none) {
        media = edit::video_of(media);
    }
    if (media.video()) {
        media = sized_as_exported(media, written.options);
    }
    if (encoding.container == Container::png || encoding.container == Container::jpg) {
        media = first_frame(media, options.length.value_or(5));
    }
    media.kind = MediaKind::clip;
    media.source = std::make_shared<const Source>(
        Source{.shown = opened_as, .metadata = {.tags = tags_of(media, written.options.metadata)}});
    return media;
}

}  // namespace vidlang
