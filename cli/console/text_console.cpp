#include <utility>

#include <fmt/format.h>

#include "ast/source/diagnostic_output.h"
#include "cli/console/console.h"
#include "cli/console/quantities.h"
#include "cli/console/streams.h"
#include "cli/posix/signals.h"

namespace vidlang {
namespace {

constexpr int bar_cells = 24;
constexpr std::string_view erase_line = "\r\x1B[K";

std::string bar_text(double done) {
    const auto filled = static_cast<std::size_t>(done * bar_cells);
    return fmt::format("[{}{}] {:3}%", painted(std::string(filled, '#'), "32"), std::string(bar_cells - filled, '-'),
                       static_cast<int>(done * 100));
}

std::string content_text(const RenderPlan& plan) {
    if (!plan.video()) {
        return plan.length == 0 ? "text" : time_text(plan.length);
    }
    const Size size = plan.video()->format.shown_size();
    const std::string video = fmt::format("{}x{}", size.width, size.height);
    return plan.video()->frames == 1 ? video : fmt::format("{}, {}", time_text(plan.length), video);
}

class TextConsole : public Console {
public:
    TextConsole(bool progress_bar, bool quiet) : progress_bar_(progress_bar), quiet_(quiet) {}

private:
    void show_diagnostic(const Diagnostic& diagnostic, const SourceSet& sources) override {
        write_message(render_text(diagnostic, sources, messages_take_colour()));
    }

    void show_note(const std::string& message) override {
        if (!quiet_) {
            write_message(printable(message) + '\n');
        }
    }

    void show_progress(const Work& work, const Pace& pace) override {
        if (!progress_bar_ || stop_requested()) {
            return;
        }
        std::string line = bar_text(pace.done);
        if (pace.speed && pace.seconds_left) {
            line += fmt::format("  {:.1f}x  {} left", *pace.speed, clock_text(*pace.seconds_left));
        }
        line += work.count > 1 ? fmt::format("  {}/{}", work.number, work.count) : "";
        // With wrapping switched off, a line too long for the window is still one line to erase.
        write_message(fmt::format("{}\x1B[?7l{}  {}\x1B[?7h", erase_line, line, printable(work.name)));
        bar_shows_ = true;
    }

    void hide_progress() override {
        if (std::exchange(bar_shows_, false)) {
            write_message(erase_line);
        }
    }

    void show_written(const RenderPlan& plan, std::uintmax_t bytes, double elapsed) override {
        if (!quiet_) {
            write_message(fmt::format(
                "{} {} ({}{}, {}) in {}\n", painted("wrote", "1;32"), printable(plan.path.string()),
                plan.encoding.draft && is_rendered(plan.encoding.container) ? "a draft, " : "", content_text(plan),
                bytes_text(bytes), elapsed < 60 ? fmt::format("{:.1f} s", elapsed) : clock_text(elapsed)));
        }
    }

    void show_summary(std::size_t written, const std::vector<std::string>& failed) override {
        if (failed.empty() || written + failed.size() == 1) {
            return;
        }
        write_message(fmt::format("{} written, {}:\n", count_text(written, "file"),
                                  painted(fmt::format("{} failed", failed.size()), "1;31")));
        for (const std::string& path : failed) {
            write_message(fmt::format("  {}\n", printable(path)));
        }
    }

    bool progress_bar_;
    bool quiet_;
    bool bar_shows_ = false;
};

}  // namespace

std::unique_ptr<Console> text_console(bool progress_bar, bool quiet) {
    return std::make_unique<TextConsole>(progress_bar, quiet);
}

}  // namespace vidlang
