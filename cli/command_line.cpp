#include "cli/command_line.h"

#include <algorithm>
#include <filesystem>

#include <fmt/format.h>

#include "ast/source/spelling.h"
#include "backends/api/backend.h"
#include "backends/core/base/fault.h"
#include "cli/console/streams.h"
#include "cli/options/arguments.h"
#include "cli/options/usage.h"
#include "cli/options/version.h"
#include "cli/subcommands.h"

namespace vidlang {
namespace {

using Words = std::vector<std::string>;

bool takes_next_word(const std::string& word) {
    const auto is_named = [&](const Option& option) {
        return !option.value.empty() && (word == "--" + option.name || word == std::string{'-', option.letter});
    };
    return std::any_of(all_subcommands().begin(), all_subcommands().end(), [&](const Subcommand& subcommand) {
        return std::any_of(subcommand.options.begin(), subcommand.options.end(), is_named);
    });
}

/// Options may stand before the subcommand, as in `vidlang -C clips check edit.vl`.
Words::iterator first_operand(Words& words) {
    auto word = words.begin();
    while (word != words.end() && word->size() > 1 && word->starts_with('-')) {
        if (*word == "--") {
            return words.end();
        }
        word += takes_next_word(*word) && word + 1 != words.end() ? 2 : 1;
    }
    return word;
}

/// A bare word that names no file is more likely a mistyped subcommand than a script.
void refuse_mistyped_subcommand(const std::string& word) {
    std::error_code error;
    if (word.find_first_of("./") != std::string::npos || std::filesystem::exists(word, error)) {
        return;
    }
    Speller speller(word);
    for (const Subcommand& subcommand : all_subcommands()) {
        speller.offer(subcommand.name);
    }
    if (!speller.best().empty()) {
        throw UsageError(fmt::format("'{}' is neither a subcommand nor a file; {}", word, speller.hint()));
    }
}

/// Removes the subcommand's name from `words`. Null if they name none.
const Subcommand* take_subcommand(Words& words) {
    const auto name = first_operand(words);
    const Subcommand* named = name == words.end() ? nullptr : find_subcommand(*name);
    if (named != nullptr) {
        words.erase(name);
    } else if (name != words.end()) {
        refuse_mistyped_subcommand(*name);
    }
    return named;
}

int dispatch(const Subcommand* named, const Words& words) {
    if (named == nullptr && words.empty()) {
        write_message(program_help(all_subcommands()));
        return exit_usage;
    }
    if (!words.empty() && words.front() == "--version") {
        write_output(fmt::format("vidlang {}\n", program_version()));
        return exit_done;
    }
    const Subcommand& subcommand = named != nullptr ? *named : all_subcommands().front();
    const Arguments arguments(subcommand, words);
    if (arguments.has("help")) {
        write_output(named != nullptr ? subcommand_help(subcommand) : program_help(all_subcommands()));
        return exit_done;
    }
    return subcommand.run(arguments);
}

}  // namespace

int run_command_line(Words words) {
    const Subcommand* named = nullptr;
    try {
        named = take_subcommand(words);
        const int status = dispatch(named, words);
        flush_output();
        return status;
    } catch (const UsageError& error) {
        write_error(error.what(), fmt::format("see `vidlang {}--help`", named != nullptr ? named->name + ' ' : ""));
        return exit_usage;
    } catch (const Fault& fault) {
        write_error(fault.what(), fault.hint());
    } catch (const Interrupted&) {
        return exit_fault;  // The signal's status replaces it.
    } catch (const std::bad_alloc&) {
        write_error("the memory limit was reached");
    } catch (const std::exception& error) {
        write_error(error.what());
    }
    return exit_fault;
}

}  // namespace vidlang
