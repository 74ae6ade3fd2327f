#pragma once

#include <chrono>
#include <optional>
#include <string>

namespace vidlang::lsp {

/// Reads the protocol's messages from standard input.
class MessageReader {
public:
    /// Whether `next` has something to go on, after waiting for at most `patience`.
    bool has_input(std::chrono::milliseconds patience) const;
    /// A message without its header; nothing once the input has ended. Throws a Fault for a broken header.
    std::optional<std::string> next();

private:
    bool read_more();

    std::string buffer_;
};

/// Writes one message to standard output.
void send_message(const std::string& body);

}  // namespace vidlang::lsp
