#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace vidlang {

/// What a player's menu knows of an audio or subtitle track.
struct TrackLabel {
    std::string language;  ///< Three letters of ISO 639-2; empty if it is unknown.
    std::string title;
    bool is_default = false;
    bool is_forced = false;

    /// For messages: `deu, "Commentary", default`. May be empty.
    std::string described() const;
    friend bool operator==(const TrackLabel&, const TrackLabel&) = default;
};

/// The three letters for "deu", "de" or "de-AT", and an empty string for "und". Nothing if it is no such code.
std::optional<std::string> language_code(std::string_view text);

}  // namespace vidlang
