#include "cli/lsp/server.h"

#include <nlohmann/json.hpp>

#include "backends/services/interchange/file_url.h"
#include "cli/console/streams.h"
#include "cli/lsp/answers.h"
#include "cli/lsp/transport.h"
#include "cli/options/subcommand.h"
#include "cli/options/version.h"

namespace vidlang::lsp {
namespace {

enum class ErrorCode {
    parse_error = -32700,
    invalid_request = -32600,
    method_not_found = -32601,
    invalid_params = -32602,
    not_initialized = -32002,
    request_failed = -32803,
};

void send_json(Json message) {
    message["jsonrpc"] = "2.0";
    send_message(message.dump(-1, ' ', false, Json::error_handler_t::replace));
}

Json failure(ErrorCode code, const std::string& message) {
    return {{"error", {{"code", code}, {"message", message}}}};
}

Json success(Json result) {
    Json reply;
    reply["result"] = std::move(result);
    return reply;
}

void publish_diagnostics(const Json& params) {
    send_json({{"method", "textDocument/publishDiagnostics"}, {"params", params}});
}

class Server {
public:
    explicit Server(std::optional<Cache> cache)
        : workspace_(std::move(cache), [this](const Workspace::Document& document, const ScriptOutcome& script) {
              publish_diagnostics({{"uri", document.uri},
                                   {"version", document.version},
                                   {"diagnostics", diagnostics_of(workspace_, script)}});
          }) {}

    int run() {
        // A request that follows a change closely goes ahead of the evaluation.
        constexpr std::chrono::milliseconds pause{5};
        MessageReader reader;
        while (true) {
            while (workspace_.has_work() && !reader.has_input(pause)) {
                workspace_.tend();
            }
            const std::optional<std::string> body = reader.next();
            if (!body || !handle(Json::parse(*body, nullptr, false))) {
                return stage_ == Stage::shut_down ? exit_done : exit_fault;
            }
        }
    }

private:
    enum class Stage { fresh, serving, shut_down };

    /// False once the client says to exit.
    bool handle(const Json& message) {
        if (!message.is_object() || !message.contains("method") || !message["method"].is_string()) {
            Json reply = message.is_discarded() ? failure(ErrorCode::parse_error, "this message is not JSON")
                                                : failure(ErrorCode::invalid_request, "this message names no method");
            reply["id"] = nullptr;
            send_json(reply);
            return true;
        }
        const std::string method = message["method"];
        const Json& params = message.contains("params") ? message["params"] : message;
        const bool is_request = message.contains("id");
        Json reply = guarded([&] { return is_request ? answer(method, params) : hear(method, params); });
        if (is_request) {
            reply["id"] = message["id"];
            send_json(std::move(reply));
        } else if (reply.contains("error")) {
            write_error(method + ": " + reply["error"]["message"].get<std::string>());
        }
        return method != "exit";
    }

    template <class Work>
    static Json guarded(Work work) {
        try {
            return work();
        } catch (const Json::exception& error) {
            return failure(ErrorCode::invalid_params, error.what());
        } catch (const std::out_of_range&) {
            return failure(ErrorCode::invalid_params, "that document is not open");
        } catch (const std::runtime_error& refusal) {
            return failure(ErrorCode::request_failed, refusal.what());
        }
    }

    Json answer(const std::string& method, const Json& params) {
        if (stage_ == Stage::fresh) {
            return method == "initialize" ? initialize(params)
                                          : failure(ErrorCode::not_initialized, "initialize comes first");
        }
        if (stage_ == Stage::shut_down || method == "initialize") {
            return failure(ErrorCode::invalid_request, "it is too late for " + method);
        }
        if (method == "shutdown") {
            workspace_.settle();
            stage_ = Stage::shut_down;
            return success(nullptr);
        }
        const Answer known = answer_to(method);
        return known != nullptr ? success(known(workspace_, params))
                                : failure(ErrorCode::method_not_found, method + " is not supported");
    }

    Json initialize(const Json& params) {
        if (params.contains("rootUri") && params["rootUri"].is_string()) {
            if (const auto root = path_of_url(params["rootUri"].get<std::string>())) {
                workspace_.set_root(canonical_path(*root));
            }
        }
        stage_ = Stage::serving;
        return success({{"capabilities", server_capabilities()},
                        {"serverInfo", {{"name", "vidlang"}, {"version", program_version()}}}});
    }

    Json hear(const std::string& method, const Json& params) {
        if (stage_ != Stage::serving) {
            return {};
        }
        if (method == "textDocument/didOpen" || method == "textDocument/didChange") {
            const Json& document = params.at("textDocument");
            const Json changes = params.value("contentChanges", Json::array());
            workspace_.change(document.at("uri"), document.value("version", 0),
                              (changes.empty() ? document : changes.back()).at("text"));
        } else if (method == "textDocument/didClose") {
            const std::string uri = params.at("textDocument").at("uri");
            workspace_.close(workspace_.path_of(uri));
            publish_diagnostics({{"uri", uri}, {"diagnostics", Json::array()}});
        } else if (method == "textDocument/didSave" || method == "workspace/didChangeWatchedFiles") {
            workspace_.refresh_all();
        }
        return {};
    }

    Stage stage_ = Stage::fresh;
    Workspace workspace_;
};

}  // namespace

int serve(std::optional<Cache> cache) {
    return Server(std::move(cache)).run();
}

}  // namespace vidlang::lsp
