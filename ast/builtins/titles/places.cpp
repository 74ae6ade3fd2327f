#include "ast/builtins/titles/places.h"

#include <algorithm>
#include <array>

namespace vidlang {
namespace {

struct Place {
    const char* name;
    Anchor anchor;
};

constexpr auto overlay_places = std::to_array<Place>({
    {"center", {Align::middle, Align::middle}},
    {"top-left", {Align::start, Align::start}},
    {"top", {Align::middle, Align::start}},
    {"top-right", {Align::end, Align::start}},
    {"left", {Align::start, Align::middle}},
    {"right", {Align::end, Align::middle}},
    {"bottom-left", {Align::start, Align::end}},
    {"bottom", {Align::middle, Align::end}},
    {"bottom-right", {Align::end, Align::end}},
});

}  // namespace

std::vector<std::string> place_names() {
    std::vector<std::string> names(overlay_places.size());
    std::transform(overlay_places.begin(), overlay_places.end(), names.begin(),
                   [](const Place& place) { return place.name; });
    return names;
}

std::optional<Anchor> chosen_anchor(const Invocation& call) {
    return call.has("place") ? std::optional(overlay_places.at(call.choice("place")).anchor) : std::nullopt;
}

}  // namespace vidlang
