#include "backends/ffmpeg/copy/bitstreams/parameter_sets.h"

#include <algorithm>

namespace vidlang::ffmpeg {
namespace {

/// A header gives a set's length two bytes, and new ids may make it longer.
constexpr std::size_t largest_set = 16 << 10;

std::optional<UnitIds> ids_in(const NalSyntax& syntax, std::string_view unit) {
    const UnitKind kind = syntax.kind_of(unit);
    const std::string content = kind == UnitKind::slice ? slice_start(unit) : unescaped(unit);
    BitReader bits(content);
    const UnitIds ids = syntax.read_ids(bits, kind);
    // A slice's edits must leave the last byte of its start alone, and a set's its closing bit.
    bits.skip(kind == UnitKind::slice ? 8 : 1);
    return bits.has_failed() ? std::nullopt : std::optional(ids);
}

SetId parent_of(UnitKind kind, const BitField& parent) {
    return {static_cast<UnitKind>(static_cast<int>(kind) - 1), parent.value};
}

}  // namespace

std::optional<ParameterSets> ParameterSets::of(const NalSyntax& syntax, const NalUnits& units) {
    ParameterSets all(syntax);
    std::vector<SetId> parents;
    for (const std::string_view padded : units) {
        const std::string_view unit = without_padding(padded);
        const UnitKind kind = syntax.kind_of(unit);
        if (!is_parameter_set(kind)) {
            continue;
        }
        const std::optional<UnitIds> ids = unit.size() <= largest_set ? ids_in(syntax, unit) : std::nullopt;
        if (!ids || has_hole(unit) || ids->own->value >= syntax.most_sets.at(static_cast<std::size_t>(kind)) ||
            all.sets_.try_emplace({kind, ids->own->value}, unit).first->second != unit) {
            return std::nullopt;
        }
        if (ids->parent) {
            parents.push_back(parent_of(kind, *ids->parent));
        }
    }
    const bool whole = !all.units(UnitKind::picture_set).empty() &&
                       std::ranges::all_of(parents, [&](SetId id) { return all.sets_.contains(id); });
    return whole ? std::optional(std::move(all)) : std::nullopt;
}

NalUnits ParameterSets::units() const {
    NalUnits all;
    for (const auto& [id, unit] : sets_) {
        all.emplace_back(unit);
    }
    return all;
}

NalUnits ParameterSets::units(UnitKind kind) const {
    NalUnits found = units();
    std::erase_if(found, [&](std::string_view unit) { return syntax_->kind_of(unit) != kind; });
    return found;
}

bool ParameterSets::covers(std::string_view unit) const {
    unit = without_padding(unit);
    if (const UnitKind kind = syntax_->kind_of(unit); kind == UnitKind::slice) {
        const std::optional<UnitIds> ids = ids_in(*syntax_, unit);
        return ids && sets_.contains(parent_of(kind, *ids->parent));
    }
    return std::ranges::any_of(sets_, [&](const auto& entry) { return entry.second == unit; });
}

/// Its own comes first.
std::vector<std::uint32_t> ParameterSets::possible_ids(SetId id) const {
    const auto [kind, own] = id;
    std::vector<std::uint32_t> ids{own};
    // Low ids are left to the sources and encoders that have them.
    for (std::uint32_t other = syntax_->most_sets.at(static_cast<std::size_t>(kind)); other-- > 0;) {
        // Slices hold a picture set's id, and stay aligned only if it grows or shrinks by whole bytes.
        if (kind != UnitKind::picture_set || exp_golomb_length(other) % 8 == exp_golomb_length(own) % 8) {
            ids.push_back(other);
        }
    }
    return ids;
}

std::optional<Renumbering> ParameterSets::adopt(const ParameterSets& other) {
    std::map<SetId, std::string> together = sets_;
    Renumbering ids;
    for (const auto& entry : other.sets_) {
        const SetId id = entry.first;
        const auto takes = [&](std::uint32_t number) {
            ids[id] = number;
            const std::string unit = renumbered(*syntax_, entry.second, ids).value_or(entry.second);
            return together.try_emplace({id.first, number}, unit).first->second == unit;
        };
        if (std::ranges::none_of(possible_ids(id), takes)) {
            return std::nullopt;
        }
    }
    sets_ = std::move(together);
    std::erase_if(ids, [](const auto& entry) { return entry.first.second == entry.second; });
    return ids;
}

bool ParameterSets::has_room_for(std::uint32_t id) const {
    const auto has_room = [&](UnitKind kind) {
        return std::ranges::any_of(possible_ids({kind, id}),
                                   [&](std::uint32_t number) { return !sets_.contains({kind, number}); });
    };
    return has_room(UnitKind::video_set) && has_room(UnitKind::sequence_set) && has_room(UnitKind::picture_set);
}

std::optional<std::string> renumbered(const NalSyntax& syntax, std::string_view unit, const Renumbering& ids) {
    const UnitKind kind = syntax.kind_of(unit);
    const UnitIds old = ids_in(syntax, unit).value_or(UnitIds{});
    std::vector<BitEdit> edits;
    const auto change = [&](const BitField& field, SetId id) {
        if (const auto found = ids.find(id); found != ids.end() && found->second != field.value) {
            edits.push_back(field.changed_to(found->second));
        }
    };
    if (old.own) {
        change(*old.own, {kind, old.own->value});
    }
    if (old.parent) {
        change(*old.parent, parent_of(kind, *old.parent));
    }
    if (edits.empty()) {
        return std::nullopt;
    }
    std::ranges::sort(edits, {}, &BitEdit::at);
    return kind == UnitKind::slice ? edited_slice(unit, edits) : edited_parameter_set(unit, edits);
}

}  // namespace vidlang::ffmpeg
