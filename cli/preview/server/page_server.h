#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>

namespace vidlang {

/// What the page asked to see last.
struct PageChoice {
    std::optional<std::size_t> export_number;  ///< From 0.
    std::string source;                        ///< The id of a source to show whole, in place of the export.

    friend bool operator==(const PageChoice&, const PageChoice&) = default;
};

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
    /// Gives the bytes for a name, or nothing if it knows no such name. It is called on several threads at once.
    using Supplier = std::function<std::optional<std::string>(const std::string& name)>;
    /// Asks `supplier` for every other name under `/draft/`.
    virtual void supply(Supplier supplier) = 0;

    virtual PageChoice choice() const = 0;
};

}  // namespace vidlang

/// In preview.so. The caller owns what it gives.
extern "C" __attribute__((visibility("default"))) vidlang::PageServer* vidlang_make_page_server();
