#include "backends/ffmpeg/libav/libav.h"

#include <array>
#include <cstdlib>
#include <limits>

#include <fmt/format.h>

#include "backends/core/base/fault.h"

namespace vidlang::ffmpeg {

void Options::set(const char* key, const std::string& value) {
    check(av_dict_set(&dictionary_, key, value.c_str(), 0), "set an option");
}

void quieten() {
    av_log_set_level(std::getenv("VIDLANG_FFMPEG_LOG") != nullptr ? AV_LOG_INFO : AV_LOG_QUIET);
}

std::string error_text(int status) {
    std::array<char, AV_ERROR_MAX_STRING_SIZE> text{};
    av_strerror(status, text.data(), text.size());
    return text.data();
}

int check(int status, std::string_view action) {
    if (status < 0) {
        throw Fault(FaultKind::engine_failure, fmt::format("FFmpeg cannot {}: {}", action, error_text(status)));
    }
    return status;
}

Packet new_packet(std::string_view bytes) {
    Packet packet = new_packet();
    check(av_new_packet(packet.get(), static_cast<int>(bytes.size())), "allocate a packet");
    bytes.copy(reinterpret_cast<char*>(packet->data), bytes.size());
    return packet;
}

AVRational to_av(Rational value) {
    AVRational result{};
    av_reduce(&result.num, &result.den, value.numerator(), value.denominator(), std::numeric_limits<int>::max());
    return result;
}

}  // namespace vidlang::ffmpeg
