#pragma once

#include <functional>

#include "cli/console/console.h"
#include "cli/preview/page_data/page_state.h"
#include "cli/preview/server/page_server.h"

namespace vidlang {

/// Holds the page's state, and shows a draft's progress there.
class PageConsole : public Console {
public:
    explicit PageConsole(PageServer& server) : server_(server) {}

    /// Changes the state, and publishes it.
    void update(const std::function<void(PageState&)>& change) {
        const std::lock_guard lock(state_mutex_);
        change(state_);
        server_.publish(state_json(state_));
    }

private:
    void show_progress(const Work& /*work*/, const Pace& pace) override {
        update([&](PageState& state) { state.progress = pace.done; });
    }

    PageServer& server_;
    std::mutex state_mutex_;
    PageState state_;
};

}  // namespace vidlang
