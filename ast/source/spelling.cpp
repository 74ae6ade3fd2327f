#include "ast/source/spelling.h"

#include <algorithm>
#include <numeric>
#include <vector>

#include <fmt/format.h>

#include "backends/core/base/utf8.h"

namespace vidlang {
namespace {

constexpr std::size_t longest_compared_name = 255;

/// Insertions, deletions, replacements and swaps of neighbours count one each.
std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> older(b.size() + 1);
    std::vector<std::size_t> previous(b.size() + 1);
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (std::size_t i = 1; i <= a.size(); ++i) {
        older.swap(previous);
        previous.swap(row);
        row[0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            row[j] = std::min({previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                row[j] = std::min(row[j], older[j - 2] + 1);
            }
        }
    }
    return row.back();
}

}  // namespace

Speller::Speller(std::string_view written)
    : written_(ascii_lower(written)), distance_to_beat_(std::min<std::size_t>(written.size() / 3, 3) + 1) {}

void Speller::offer(std::string_view candidate) {
    const std::size_t longer = std::max(candidate.size(), written_.size());
    if (longer > longest_compared_name || longer - std::min(candidate.size(), written_.size()) >= distance_to_beat_) {
        return;
    }
    if (const std::size_t distance = edit_distance(written_, ascii_lower(candidate)); distance < distance_to_beat_) {
        distance_to_beat_ = distance;
        best_ = candidate;
    }
}

std::string Speller::hint(std::string otherwise) const {
    if (best_.empty()) {
        return otherwise;
    }
    return fmt::format("did you mean '{}'?{}", best_, distance_to_beat_ == 0 ? " Letter case matters." : "");
}

std::string_view Speller::offered_in(std::string_view hint) {
    constexpr std::string_view lead = "did you mean '";
    return hint.starts_with(lead) ? hint.substr(lead.size(), hint.find("'?") - lead.size()) : "";
}

}  // namespace vidlang
