#pragma once

#include <stdexcept>

#include "tests/support/work_folder.h"

namespace vidlang::test {

/// `vidlang preview FILE` on a free port.
class RunningPreview {
public:
    explicit RunningPreview(const WorkFolder& work, const std::string& file = "script.vl")
        : process_(work.start({"preview", file, "--port", "0"}, {.environment = {{"TMPDIR", scratch_.path()}}})) {
        eventually([&] { return process_->out().ends_with('\n') || !process_->running(); });
        if (!process_->running()) {
            throw std::runtime_error(process_->err());
        }
    }

    std::string url() const { return words(process_->out()).at(0); }
    int port() const { return std::stoi(url().substr(url().rfind(':') + 1)); }
    Process& process() const { return *process_; }
    /// Its `TMPDIR`.
    const TempFolder& scratch() const { return scratch_; }

private:
    TempFolder scratch_;
    std::unique_ptr<Process> process_;
};

/// For `Browser::evaluate`: the red, green and blue that the player shows at the middle of its lower edge.
inline constexpr const char* shown_colour = R"((() => {
    const pen = new OffscreenCanvas(9, 9).getContext('2d');
    pen.drawImage(document.getElementById('player'), 0, 0, 9, 9);
    return [...pen.getImageData(4, 8, 1, 1).data].slice(0, 3);
})())";

}  // namespace vidlang::test
