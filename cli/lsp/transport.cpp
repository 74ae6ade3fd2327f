#include "cli/lsp/transport.h"

#include <array>
#include <charconv>

#include <fmt/format.h>
#include <poll.h>
#include <unistd.h>

#include "ast/source/script_limits.h"
#include "backends/core/base/fault.h"
#include "backends/core/base/utf8.h"
#include "cli/console/streams.h"

namespace vidlang::lsp {
namespace {

constexpr std::size_t longest_header = 4096;
/// JSON may spell a byte with six.
constexpr std::size_t longest_message = max_script_bytes * 8;

std::size_t content_length(std::string_view header) {
    constexpr std::string_view field = "content-length:";
    const std::size_t start = ascii_lower(header).find(field);
    header.remove_prefix(start == std::string::npos ? header.size() : start + field.size());
    header.remove_prefix(std::min(header.find_first_not_of(' '), header.size()));
    std::size_t length = 0;
    if (std::from_chars(header.data(), header.data() + header.size(), length).ec != std::errc()) {
        throw Fault(FaultKind::unsupported, "a message has no Content-Length header",
                    "`vidlang lsp` speaks the Language Server Protocol, and is meant to be started by an editor");
    }
    if (length > longest_message) {
        throw Fault(FaultKind::limit, fmt::format("a message is over the limit of {} bytes", longest_message));
    }
    return length;
}

}  // namespace

bool MessageReader::has_input(std::chrono::milliseconds patience) const {
    pollfd input{.fd = STDIN_FILENO, .events = POLLIN};
    return !buffer_.empty() || poll(&input, 1, static_cast<int>(patience.count())) > 0;
}

bool MessageReader::read_more() {
    std::array<char, 1U << 16U> bytes{};
    const ssize_t count = read(STDIN_FILENO, bytes.data(), bytes.size());
    buffer_.append(bytes.data(), std::max<ssize_t>(count, 0));
    return count > 0;
}

std::optional<std::string> MessageReader::next() {
    constexpr std::string_view blank_line = "\r\n\r\n";
    while (buffer_.find(blank_line) == std::string::npos && buffer_.size() < longest_header) {
        if (!read_more()) {
            return std::nullopt;
        }
    }
    const std::size_t header = buffer_.find(blank_line);
    const std::size_t length =
        content_length(std::string_view(buffer_).substr(0, header > longest_header ? 0 : header));
    const std::size_t start = header + blank_line.size();
    while (buffer_.size() < start + length) {
        if (!read_more()) {
            return std::nullopt;
        }
    }
    std::string body = buffer_.substr(start, length);
    buffer_.erase(0, start + length);
    return body;
}

void send_message(const std::string& body) {
    write_output(fmt::format("Content-Length: {}\r\n\r\n{}", body.size(), body));
    flush_output();
}

}  // namespace vidlang::lsp
