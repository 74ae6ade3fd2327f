// Random bytes rarely make an edit that reaches the planner, so half of all mutations add a well-formed command.

#include <algorithm>
#include <cstdint>
#include <random>

#include <fmt/format.h>

#include "ast/builtins/catalogue.h"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t capacity);

namespace vidlang::test {
namespace {

class StageWriter {
public:
    explicit StageWriter(unsigned seed) : random_(seed) {}

    /// Adds a stage before one of the script's pipes, or else a whole new export.
    std::string extend(std::string script) {
        const std::size_t pipe = script.find("|>", below(script.size() + 1));
        if (pipe == std::string::npos) {
            return fmt::format("{}\n{} |> export \"{}.{}\"{}", script, media(), below(100),
                               pick({"mp4", "mkv", "wav", "png", "gif"}), pick({"", "", " width: 33", " fps: 7"}));
        }
        return script.insert(pipe, stage());
    }

private:
    std::size_t below(std::size_t count) { return random_() % count; }
    std::string pick(std::initializer_list<const char*> words) { return std::data(words)[below(words.size())]; }

    std::string number() {
        return below(4) > 0 ? pick({"0", "0.1", "0.5", "1", "2", "3", "1/3", "-1", "90", "101"})
                            : pick({"0.01", "0.000000001", "0.999999999999999999", "1001/30000", "100", "16384",
                                    "35999", "-1000000", "9223372036854775807", "1/9223372036854775807"});
    }

    std::string media() {
        const std::string source =
            pick({R"(open "talk.mp4")", R"(open "small.mp4")", R"(open "short.mp4")", R"(open "silent.mp4")",
                  R"(open "music.mp3")", R"(open "logo.png")", R"(color "red" 2)", R"(text "Hi")", "tone 440 1"});
        return fmt::format("({} {})", source, below(3) == 0 ? stage() : "");
    }

    std::string argument(const Parameter& parameter) {
        if (parameter.takes >= Takes::media) {
            return media();
        }
        if (!parameter.choices.empty()) {
            return '"' + parameter.choices[below(parameter.choices.size())] + '"';
        }
        if (parameter.takes == Takes::curve && below(2) == 0) {
            return fmt::format("[[0, {}], [{}, {}]]", number(), number(), number());
        }
        return parameter.takes == Takes::string ? R"("talk.srt")" : number();
    }

    const Command& edit_command() {
        while (true) {
            const CommandGroup& group = command_groups()[below(command_groups().size())];
            const Command& command = group.commands[below(group.commands.size())];
            const bool gives_fact = command.gives == Gives::number || command.gives == Gives::string;
            if (command.parameters[0].takes >= Takes::media && !gives_fact && !command.defaults_to_stream) {
                return command;
            }
        }
    }

    std::string stage() {
        const Command& command = edit_command();
        if (command.name == "crossfade") {
            return fmt::format("|> pair {} |> crossfade {}{} ", media(), number(), options(command));
        }
        std::string text = fmt::format("|> {}", command.name);
        for (std::size_t at = 1; at < std::max<std::size_t>(command.parameters.size(), 2); ++at) {
            const Parameter* parameter = command.parameter_at(at);
            text += parameter != nullptr ? ' ' + argument(*parameter) : "";
        }
        return text + options(command) + ' ';
    }

    std::string options(const Command& command) {
        std::string text;
        for (const Parameter& option : command.options) {
            text += below(3) == 0 ? fmt::format(" {}: {}", option.name, argument(option)) : "";
        }
        return text;
    }

    std::mt19937 random_;
};

}  // namespace
}  // namespace vidlang::test

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer calls it by this name.
extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t capacity,
                                               unsigned seed) {
    if (seed % 2 == 0) {
        // `crossfade` needs its pieces in a list, which a pipe alone cannot make.
        const std::string pair = "pair := [a, b] ( [a, b] )\n";
        std::string script = vidlang::test::StageWriter(seed).extend({data, data + size});
        script.insert(0, script.find("pair") != std::string::npos && !script.starts_with(pair) ? pair : "");
        if (script.size() <= capacity) {
            std::copy(script.begin(), script.end(), data);
            return script.size();
        }
    }
    return LLVMFuzzerMutate(data, size, capacity);
}
