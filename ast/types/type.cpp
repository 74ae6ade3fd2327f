#include "ast/types/type.h"

#include <bit>

namespace vidlang {
namespace {

using enum TypeKind;

TypeKind covering_kind(KindSet kinds) {
    if (kinds.empty()) {
        return unknown;
    }
    if (kinds == KindSet{kinds.first()}) {
        return kinds.first();
    }
    return kinds.is_within({video, audio, clip, media}) ? media : unknown;
}

std::string items_name(const Type& type) {
    std::string names;
    for (KindSet rest = type.inside[0]; !rest.empty(); rest = rest - KindSet{rest.first()}) {
        Type one{list, {KindSet{rest.first()}, type.inside[1], type.inside[2]}};
        names += (names.empty() ? "" : " | ") + type_name(one.item());
    }
    return names;
}

}  // namespace

TypeKind KindSet::first() const {
    return static_cast<TypeKind>(std::countr_zero(bits_));
}

Type Type::list_of(const Type& item) {
    Type type{list};
    type.add_item(item);
    return type;
}

void Type::add_item(const Type& item) {
    add_items_of({list, {KindSet{item.kind}, item.inside[0], item.inside[1] | item.inside[2]}});
}

void Type::add_items_of(const Type& list) {
    for (std::size_t level = 0; level < inside.size(); ++level) {
        inside[level] = inside[level] | list.inside[level];
    }
}

Type Type::item() const {
    if (kind != list) {
        return {kind == opened ? clip : unknown};
    }
    if (inside[0] != KindSet{list}) {
        return {covering_kind(inside[0])};
    }
    // Lists side by side share one record, so only what holds for all of them is kept.
    const TypeKind second = covering_kind(inside[1]);
    const TypeKind third = inside[2].has(list) ? unknown : covering_kind(inside[2]);
    return {list, {KindSet{second}, second == list ? KindSet{third} : KindSet{}}};
}

KindSet Type::leaves() const {
    return (KindSet{kind} | inside[0] | inside[1] | inside[2]) - KindSet{list};
}

Type Type::with_leaves(KindSet from, TypeKind to) const {
    Type changed = *this;
    changed.kind = from.has(kind) ? to : kind;
    for (KindSet& level : changed.inside) {
        level = (level & from).empty() ? level : (level - from) | KindSet{to};
    }
    return changed;
}

bool Type::may_be(TypeKind other) const {
    return kind == other || kind == unknown || (kind == opened && (other == clip || other == list)) ||
           (kind == media && media_kinds.has(other));
}

Type either(const Type& a, const Type& b) {
    if (a == b) {
        return a;
    }
    if (!a.is(list) || !b.is(list)) {
        return {covering_kind({a.kind, b.kind})};
    }
    if (a.inside[0].empty() || b.inside[0].empty()) {
        return Type::list_of((a.inside[0].empty() ? b : a).item());
    }
    return Type::list_of(either(a.item(), b.item()));
}

std::string type_name(const Type& type) {
    if (type.is(list)) {
        return type.inside[0].is_within({unknown}) ? "List" : "List<" + items_name(type) + ">";
    }
    constexpr std::array names{
        "Any",   "Nothing",           "Number", "String", "Bool", "Function", "Video", "Audio", "Clip",
        "Media", "Clip or List<Clip>"};
    return names.at(static_cast<std::size_t>(type.kind));
}

std::string a_type(const Type& type) {
    if (type.is(nothing) || type.is(media)) {
        return type.is(media) ? "media" : "nothing";
    }
    return (type.is(audio) || type.is(unknown) ? "an " : "a ") + type_name(type);
}

}  // namespace vidlang
