#include <algorithm>

#include <fmt/format.h>

#include "tests/support/fixtures.h"
#include "tests/support/lsp_client/editor.h"

namespace vidlang::test {
namespace {

/// The cursor is in a name on the last line.
std::string thousand_lines(int keystroke) {
    std::string script = "a := open \"a.mp4\"\n";
    for (int line = 2; line < 1000; ++line) {
        script += fmt::format("clip{} := a |> cut 0.1 0.9 |> volume 0.5 * {} + 1  # one of many\n", line, line % 3);
    }
    return script + fmt::format("concat clip2 cli^p500 |> speed {} |> export \"out.mp4\"\n", keystroke);
}

void measure_answers() {
    Editor editor;
    editor.work().add("a.mp4", numbered_clip());
    int keystroke = 1;
    editor.type(thousand_lines(keystroke));
    editor.diagnostics();
    for (const std::string_view method :
         {"diagnostics", "completion", "hover", "signatureHelp", "definition", "rename", "formatting"}) {
        std::vector<double> milliseconds;
        for (int run = 0; run < 11; ++run) {
            const std::string text = thousand_lines(++keystroke);
            const auto typed = std::chrono::steady_clock::now();
            editor.type(text);
            const bool is_request = method != "diagnostics";
            if (is_request ? editor.ask(std::string(method), {{"newName", "b"}}).at("result").empty()
                           : !editor.diagnostics().empty()) {
                throw std::runtime_error(fmt::format("the answer to {} is wrong", method));
            }
            milliseconds.push_back(
                std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - typed).count());
            if (is_request) {
                editor.diagnostics();
            }
        }
        std::sort(milliseconds.begin(), milliseconds.end());
        fmt::print("{:<14} median {:3.0f} ms, worst {:3.0f} ms\n", method, milliseconds[milliseconds.size() / 2],
                   milliseconds.back());
    }
}

}  // namespace
}  // namespace vidlang::test

int main() try { vidlang::test::measure_answers(); } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
