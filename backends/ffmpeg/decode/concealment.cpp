#include "backends/ffmpeg/decode/concealment.h"

#include <atomic>
#include <cstdarg>
#include <mutex>
#include <string_view>

#include "backends/ffmpeg/libav/libav.h"

namespace vidlang::ffmpeg {
namespace {

std::atomic<std::uint64_t> concealments;

void count_concealment(void* speaker, int level, const char* format, va_list arguments) {
    if (speaker != nullptr && *static_cast<const AVClass**>(speaker) == avcodec_get_class() &&
        (static_cast<AVCodecContext*>(speaker)->active_thread_type & FF_THREAD_FRAME) != 0 &&
        std::string_view(format).starts_with("concealing ")) {
        ++concealments;
    }
    av_log_default_callback(speaker, level, format, arguments);
}

}  // namespace

std::uint64_t threaded_concealments() {
    static std::once_flag once;
    std::call_once(once, av_log_set_callback, count_concealment);
    return concealments;
}

}  // namespace vidlang::ffmpeg
