#include <algorithm>
#include <array>
#include <condition_variable>
#include <map>
#include <mutex>
#include <thread>

#include <fcntl.h>
#include <fmt/format.h>
#include <httplib.h>

#include "backends/core/base/descriptor.h"
#include "cli/preview/server/page_server.h"

namespace vidlang {
namespace {

using httplib::Request;
using httplib::Response;

constexpr const char* loopback = "127.0.0.1";
/// A browser holds up to six connections, and each keeps a thread.
constexpr std::size_t server_threads = 24;
constexpr std::chrono::seconds longest_poll{10};
constexpr std::string_view draft_folder = "/draft/";

const char* media_type(const std::filesystem::path& name) {
    static const std::map<std::string, const char*> types{
        {".html", "text/html; charset=utf-8"},
        {".css", "text/css; charset=utf-8"},
        {".js", "text/javascript; charset=utf-8"},
        {".json", "application/json"},
        {".mp4", "video/mp4"},
        {".jpg", "image/jpeg"},
        {".bin", "application/octet-stream"},
    };
    return types.at(name.extension());
}

/// A foreign site can point a name of its own at 127.0.0.1, but it cannot make the browser send one of these. The
/// port is left open, so that it can be forwarded.
bool is_own_request(const Request& request) {
    const std::string host = request.get_header_value("Host");
    const std::size_t colon = std::min(host.find(':'), host.size());
    const std::string name = host.substr(0, colon);
    return (name == loopback || name == "localhost") &&
           host.find_first_not_of("0123456789", colon + 1) == std::string::npos &&
           (!request.has_header("Origin") || request.get_header_value("Origin") == "http://" + host);
}

/// The library takes a range as it comes, even one that ends beyond the content. False if none of it is there.
bool fit_ranges(const Request& request, std::size_t length) {
    const auto size = static_cast<ssize_t>(length);
    // The request is the library's own variable, and it reads the ranges again when it writes the response.
    for (auto& [first, last] : const_cast<Request&>(request).ranges) {
        const bool is_suffix = first < 0;
        first = is_suffix ? std::max<ssize_t>(size - last, 0) : first;
        last = is_suffix || last < 0 ? size - 1 : std::min(last, size - 1);
        if (first > last) {
            return false;
        }
    }
    return true;
}

void ignore_ranges(const Request& request) {
    const_cast<Request&>(request).ranges.clear();
}

void send_file(const std::filesystem::path& path, const Request& request, Response& response) {
    // It stays readable through this descriptor when a newer draft replaces it.
    const auto file = std::make_shared<Descriptor>(open(path.c_str(), O_RDONLY | O_CLOEXEC));
    const off_t size = *file ? lseek(file->get(), 0, SEEK_END) : -1;
    if (request.ranges.size() > 1) {
        ignore_ranges(request);
    }
    if (size <= 0 || !fit_ranges(request, size)) {
        ignore_ranges(request);
        response.status = size <= 0 ? 404 : 416;
        response.set_header("Content-Range", fmt::format("bytes */{}", std::max<off_t>(size, 0)));
        return;
    }
    response.set_header("Accept-Ranges", "bytes");
    response.set_content_provider(
        size, media_type(path), [file](std::size_t offset, std::size_t length, httplib::DataSink& sink) {
            std::array<char, 1U << 16U> bytes{};
            const ssize_t count =
                pread(file->get(), bytes.data(), std::min(length, bytes.size()), static_cast<off_t>(offset));
            return count > 0 && sink.write(bytes.data(), count);
        });
}

/// Through a provider, because the library would spend longer compressing a body than it takes to send.
void send_text(std::string text, const char* type, Response& response) {
    const std::size_t size = text.size();
    response.set_content_provider(
        size, type, [text = std::move(text)](std::size_t offset, std::size_t length, httplib::DataSink& sink) {
            return sink.write(text.data() + offset, length);
        });
}

void send_asset(const Request& request, Response& response) {
    static const std::map<std::string_view, std::string_view> assets{
#include "page_assets.inc"
    };
    const std::string name = request.path == "/" ? "/index.html" : request.path;
    if (const auto asset = assets.find(name); asset != assets.end()) {
        send_text(std::string(asset->second), media_type(name), response);
    } else {
        response.status = 404;
    }
}

class HttpPageServer : public PageServer {
public:
    HttpPageServer() {
        http_.new_task_queue = [] { return new httplib::ThreadPool(server_threads); };
        // The library's own choice, SO_REUSEPORT, would let two previews share a port.
        http_.set_socket_options([](socket_t socket) {
            const int on = 1;
            setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on);
        });
        http_.set_tcp_nodelay(true).set_payload_max_length(1024).set_keep_alive_timeout(1);
        http_.set_default_headers(
            {{"Content-Security-Policy", "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'"},
             {"Cross-Origin-Resource-Policy", "same-origin"},
             {"X-Content-Type-Options", "nosniff"},
             {"Cache-Control", "no-store"}});
        http_.set_pre_routing_handler([this](const Request& request, Response& response) {
            route(request, response);
            return httplib::Server::HandlerResponse::Handled;
        });
    }

    ~HttpPageServer() override {
        change([&] { is_closing_ = true; });
        if (listener_.joinable()) {
            // `stop` does nothing until the listener has begun.
            while (!http_.is_running() && !has_ended_) {
                std::this_thread::yield();
            }
            http_.stop();
            listener_.join();
        }
    }
    HttpPageServer(const HttpPageServer&) = delete;
    HttpPageServer& operator=(const HttpPageServer&) = delete;

    bool listen(int port) override {
        port_ = port == 0 ? http_.bind_to_any_port(loopback) : port;
        if (port_ <= 0 || (port != 0 && !http_.bind_to_port(loopback, port))) {
            return false;
        }
        listener_ = std::thread([this] {
            http_.listen_after_bind();
            has_ended_ = true;
        });
        return true;
    }

    int port() const override { return port_; }

    void publish(std::string state) override {
        change([&] {
            state_ = std::move(state);
            ++revision_;
        });
    }

    void offer(const std::filesystem::path& file) override {
        change([&] { files_[address_of(file)] = file; });
    }

    void withdraw(const std::filesystem::path& file) override {
        change([&] { files_.erase(address_of(file)); });
    }

    void supply(Supplier supplier) override {
        change([&] { supplier_ = std::move(supplier); });
    }

    PageChoice choice() const override {
        const std::lock_guard lock(mutex_);
        return choice_;
    }

private:
    static std::string address_of(const std::filesystem::path& file) {
        return std::string(draft_folder) + file.filename().string();
    }

    template <class Change>
    void change(Change how) {
        const std::lock_guard lock(mutex_);
        how();
        changed_.notify_all();
    }

    std::optional<std::filesystem::path> file_at(const std::string& address) const {
        const std::lock_guard lock(mutex_);
        const auto file = files_.find(address);
        return file == files_.end() ? std::nullopt : std::optional(file->second);
    }

    void route(const Request& request, Response& response) {
        const bool reads = request.method == "GET" || request.method == "HEAD";
        if (const auto file = file_at(request.path); file && reads && is_own_request(request)) {
            send_file(*file, request, response);
            return;
        }
        ignore_ranges(request);
        if (!is_own_request(request)) {
            response.status = 403;
        } else if (request.method == "POST" && request.path == "/choose") {
            choose(request);
            response.status = 204;
        } else if (!reads) {
            response.status = 405;
        } else if (request.path == "/state") {
            send_text(state_after(request.get_param_value("after")), media_type("state.json"), response);
        } else if (request.path.starts_with(draft_folder)) {
            send_supplied(request.path.substr(draft_folder.size()), response);
        } else {
            send_asset(request, response);
        }
    }

    void choose(const Request& request) {
        change([&] {
            choice_.source = request.get_param_value("source");
            if (request.has_param("export")) {
                choice_.export_number = std::strtoul(request.get_param_value("export").c_str(), nullptr, 10);
            }
        });
    }

    void send_supplied(const std::string& name, Response& response) const {
        std::unique_lock lock(mutex_);
        const Supplier supplier = supplier_;
        lock.unlock();
        try {
            if (std::optional<std::string> bytes = supplier ? supplier(name) : std::nullopt) {
                send_text(std::move(*bytes), media_type(name), response);
            } else {
                response.status = 404;
            }
        } catch (const std::exception& failure) {
            response.status = 500;
            send_text(failure.what(), "text/plain; charset=utf-8", response);
        }
    }

    /// Waits a while for a revision other than `known`.
    std::string state_after(const std::string& known) {
        std::unique_lock lock(mutex_);
        changed_.wait_for(lock, longest_poll, [&] { return is_closing_ || std::to_string(revision_) != known; });
        return fmt::format(R"({{"revision":{},"state":{}}})", revision_, state_);
    }

    mutable std::mutex mutex_;
    std::condition_variable changed_;
    std::string state_ = "null";
    std::uint64_t revision_ = 0;
    std::map<std::string, std::filesystem::path> files_;
    Supplier supplier_;
    PageChoice choice_;
    bool is_closing_ = false;

    httplib::Server http_;
    int port_ = 0;
    std::atomic<bool> has_ended_ = false;
    std::thread listener_;
};

}  // namespace
}  // namespace vidlang

vidlang::PageServer* vidlang_make_page_server() {
    return new vidlang::HttpPageServer;
}
