#include "ast/hints/table/habits.h"

#include <algorithm>

#include <fmt/format.h>

#include "ast/hints/table/rows.h"
#include "backends/core/base/utf8.h"

namespace vidlang {

const std::vector<Habit>& habits() {
    static const std::vector<Habit> table = [] {
        using namespace habit_rows;
        std::vector<Habit> rows;
        for (const auto part : {line_habits, syntax_habits, argument_habits, command_words}) {
            std::ranges::move(part(), std::back_inserter(rows));
        }
        return rows;
    }();
    return table;
}

const Habit* habit_of_word(std::string_view name) {
    const std::string sought = fmt::format("|{}|", ascii_lower(name));
    const auto found = std::ranges::find_if(habits(), [&](const Habit& habit) {
        return !habit.words.empty() && fmt::format("|{}|", ascii_lower(habit.words)).find(sought) != std::string::npos;
    });
    return found == habits().end() ? nullptr : &*found;
}

}  // namespace vidlang
