#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <utility>

namespace vidlang {

/// A part of a file that is read when it is first needed, and then kept. Copies share it. Thread-safe.
template <class Content>
class Deferred {
public:
    Deferred() = default;
    explicit Deferred(std::function<Content()> read) : state_(std::make_shared<State>()) {
        state_->read = std::move(read);
    }
    explicit Deferred(Content content) : state_(std::make_shared<State>()) { state_->content = std::move(content); }

    explicit operator bool() const { return state_ != nullptr; }

    /// Throws what reading throws.
    const Content& get() const {
        const std::lock_guard lock(state_->mutex);
        return state_->content ? *state_->content : state_->content.emplace(state_->read());
    }

private:
    struct State {
        std::mutex mutex;
        std::function<Content()> read;
        std::optional<Content> content;
    };
    std::shared_ptr<State> state_;
};

}  // namespace vidlang
