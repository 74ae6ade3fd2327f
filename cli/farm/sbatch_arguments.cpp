#include "cli/farm/sbatch_arguments.h"

#include <algorithm>
#include <string_view>

namespace vidlang {
namespace {

/// "-HQW" becomes "-H". A letter that takes a value has the rest of the word as that value.
std::string without_quiet_and_wait(const std::string& letters) {
    const std::size_t value_option = std::min(letters.find_first_not_of("HOQVWhsv", 1), letters.size());
    std::string flags = letters.substr(0, value_option);
    std::erase_if(flags, [](char letter) { return letter == 'Q' || letter == 'W'; });
    return flags + letters.substr(value_option);
}

}  // namespace

std::vector<std::string> trackable_sbatch_arguments(const std::vector<std::string>& arguments) {
    std::vector<std::string> kept;
    for (const std::string& word : arguments) {
        // sbatch takes any abbreviation that is not ambiguous.
        if (word == "--wait" || (word.starts_with("--qu") && std::string_view("--quiet").starts_with(word))) {
            continue;
        }
        if (word.size() < 2 || word[0] != '-') {
            kept.push_back(word);
        } else if (std::string rest = without_quiet_and_wait(word); rest != "-") {
            kept.push_back(std::move(rest));
        }
    }
    return kept;
}

std::string throttle_suffix(int throttle) {
    return throttle > 0 ? '%' + std::to_string(throttle) : "";
}

}  // namespace vidlang
