#include "ast/signatures/command.h"

#include <algorithm>

#include <fmt/format.h>

namespace vidlang {

bool Command::runs_on_each_piece() const {
    const Takes first = parameters.front().takes;
    return first == Takes::media || first == Takes::video || first == Takes::audio;
}

bool Command::has_input() const {
    const Parameter& first = parameters.front();
    return first.need == Need::one &&
           (first.takes >= Takes::media || first.takes == Takes::list || first.takes == Takes::string_or_list);
}

const Parameter* Command::parameter_at(std::size_t position) const {
    if (position < parameters.size()) {
        return &parameters[position];
    }
    const Need last = parameters.back().need;
    return last == Need::one_or_more || last == Need::any_number ? &parameters.back() : nullptr;
}

const Parameter* Command::option(std::string_view label) const {
    const auto found =
        std::find_if(options.begin(), options.end(), [label](const Parameter& entry) { return entry.name == label; });
    return found == options.end() ? nullptr : &*found;
}

}  // namespace vidlang
