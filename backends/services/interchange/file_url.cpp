#include "backends/services/interchange/file_url.h"

#include <charconv>

#include <fmt/format.h>

namespace vidlang {

std::string file_url(const std::filesystem::path& path) {
    std::string url = "file://";
    for (const char byte : path.native()) {
        const bool is_plain = (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') ||
                              std::string_view("0123456789/-._~").find(byte) != std::string_view::npos;
        url += is_plain ? std::string{byte} : fmt::format("%{:02X}", static_cast<unsigned char>(byte));
    }
    return url;
}

std::optional<std::filesystem::path> path_of_url(std::string_view url) {
    for (const std::string_view start : {"file://localhost/", "file:///", "file://", "file:/"}) {
        if (!url.starts_with(start)) {
            continue;
        }
        if (start == "file://") {
            break;  // It names another machine.
        }
        std::string path = "/";
        for (std::size_t at = start.size(); at < url.size(); ++at) {
            unsigned char byte = 0;
            const char* digits = url.data() + at + 1;
            const bool is_escape = url[at] == '%' && at + 2 < url.size() &&
                                   std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
            path += is_escape ? static_cast<char>(byte) : url[at];
            at += is_escape ? 2 : 0;
        }
        return path;
    }
    return std::nullopt;
}

}  // namespace vidlang
