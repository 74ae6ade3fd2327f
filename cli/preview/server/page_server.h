#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace vidlang {

/// Serves the preview's page on 127.0.0.1 from threads of its own, until it is destroyed. Thread-safe.
class PageServer {
public:
    virtual ~PageServer() = default;

    /// False if the port cannot be had. Port 0 is any free one.
    virtual bool listen(int port) = 0;
    virtual int port() const = 0;

    /// Replaces the JSON that the page follows.
    virtual void publish(std::string state) = 0;
    /// Serves `file` as `/draft/` and its name, until it is withdrawn. No other file is ever served.
    virtual void offer(const std::filesystem::path& file) = 0;
    virtual void withdraw(const std::filesystem::path& file) = 0;

    /// The number of the export that the page asked for last, from 0.
    virtual std::optional<std::size_t> chosen_export() const = 0;
};

}  // namespace vidlang

/// In preview.so. The caller owns what it gives.
extern "C" __attribute__((visibility("default"))) vidlang::PageServer* vidlang_make_page_server();
