#include "ast/types/type.h"

#include <algorithm>
#include <array>
#include <iterator>

#include "backends/core/base/overloaded.h"

namespace vidlang {

/// With what would otherwise take a walk over the whole type.
struct Type::ListParts {
    Type items;
    KindSet leaves;
    int depth = 1;
    bool has_unions = false;
    std::size_t size = 1;
};

struct Type::RecordParts {
    std::vector<Field> fields;
    std::size_t size = 1;
};

namespace {

using enum TypeKind;

/// Records of records double at each step. This bounds every walk over a type, and the fields that unlike records add
/// up to.
constexpr std::size_t largest_field_type = 256;

TypeKind covering_kind(KindSet kinds) {
    if (kinds.empty()) {
        return unknown;
    }
    if (kinds == KindSet{kinds.first()}) {
        return kinds.first();
    }
    return kinds.is_within({video, audio, clip, media}) ? media : unknown;
}

KindSet kinds_of(std::span<const Type> types) {
    KindSet kinds;
    for (const Type& type : types) {
        kinds = kinds | KindSet{type.kind()};
    }
    return kinds;
}

std::string list_name(std::span<const Type> items) {
    if (kinds_of(items).is_within({unknown})) {
        return "List";
    }
    std::string names;
    for (const Type& item : items) {
        names += (names.empty() ? "" : " | ") + type_name(item);
    }
    return "List<" + names + ">";
}

std::string record_name(std::span<const Type::Field> fields) {
    std::string names;
    for (const auto& [name, type] : fields) {
        names += (names.empty() ? "" : ", ") + name + ": " + type_name(type);
    }
    return fields.empty() ? "Record" : '(' + names + ')';
}

Type either_record(const Type& a, const Type& b) {
    if (a.fields().empty() || b.fields().empty() || a.fields().size() + b.fields().size() > 2 * largest_field_type) {
        return {record};
    }
    std::vector<Type::Field> fields;
    for (const auto& [name, type] : a.fields()) {
        const Type* other = b.field(name);
        fields.push_back({name, other != nullptr ? either(type, *other) : type});
    }
    std::copy_if(b.fields().begin(), b.fields().end(), std::back_inserter(fields),
                 [&](const Type::Field& field) { return a.field(field.name) == nullptr; });
    return Type::record_of(std::move(fields));
}

}  // namespace

Type::Type(TypeKind kind) : shape_(Basic{kind}) {
    if (kind == function) {
        shape_ = Function{0};
    } else if (kind == list) {
        static const Type empty_list = list_holding(union_of({}));
        shape_ = empty_list.shape_;
    }
}

Type Type::of_shape(Shape shape) {
    Type type;
    type.shape_ = std::move(shape);
    return type;
}

Type Type::function_of(std::uint32_t callee) {
    return of_shape(Function{callee});
}

Type Type::list_of(const Type& item) {
    Type type{list};
    type.add_item(item);
    return type;
}

Type Type::record_of(std::vector<Field> fields) {
    if (fields.empty()) {
        return {record};
    }
    std::sort(fields.begin(), fields.end(), [](const Field& a, const Field& b) { return a.name < b.name; });
    RecordParts parts{std::move(fields)};
    for (Field& field : parts.fields) {
        field.type = field.type.size() > largest_field_type ? Type() : field.type;
        parts.size += field.type.size();
    }
    return of_shape(Record{std::make_shared<const RecordParts>(std::move(parts))});
}

std::size_t Type::size() const {
    if (const auto* known = std::get_if<Record>(&shape_)) {
        return known->parts->size;
    }
    const auto* own = std::get_if<List>(&shape_);
    return own != nullptr ? own->parts->size : 1;
}

std::span<const Type::Field> Type::fields() const {
    const auto* known = std::get_if<Record>(&shape_);
    return known != nullptr ? std::span(known->parts->fields) : std::span<const Field>();
}

const Type* Type::field(std::string_view name) const {
    const std::span<const Field> all = fields();
    const auto found = std::partition_point(all.begin(), all.end(), [&](const Field& f) { return f.name < name; });
    return found != all.end() && found->name == name ? &found->type : nullptr;
}

Type Type::list_holding(Type items) {
    ListParts parts{.leaves = items.leaves(), .has_unions = std::holds_alternative<Union>(items.shape_)};
    for (const Type& member : items.members()) {
        parts.size += member.size();
        if (member.is(list)) {
            parts.depth += member.list_parts().depth;
            parts.has_unions = parts.has_unions || member.list_parts().has_unions;
        }
    }
    parts.items = std::move(items);
    return of_shape(List{std::make_shared<const ListParts>(std::move(parts))});
}

Type Type::union_of(std::vector<Type> members) {
    return of_shape(Union{std::make_shared<const std::vector<Type>>(std::move(members))});
}

TypeKind Type::kind() const {
    return std::visit(
        Overloaded{[](const Basic& basic) { return basic.kind; }, [](const Function&) { return function; },
                   [](const List&) { return list; }, [](const Record&) { return record; },
                   [](const Union& any) { return covering_kind(kinds_of(*any.members)); }},
        shape_);
}

bool Type::may_be(TypeKind other) const {
    const TypeKind own = kind();
    return own == other || own == unknown || (own == opened && (other == clip || other == list)) ||
           (own == media && media_kinds.has(other));
}

std::uint32_t Type::callee() const {
    const auto* known = std::get_if<Function>(&shape_);
    return known != nullptr ? known->callee : 0;
}

const Type::ListParts& Type::list_parts() const {
    return *std::get<List>(shape_).parts;
}

std::span<const Type> Type::members() const {
    const auto* any = std::get_if<Union>(&shape_);
    return any != nullptr ? std::span(*any->members) : std::span(this, 1);
}

std::span<const Type> Type::item_types() const {
    return is(list) ? list_parts().items.members() : std::span<const Type>();
}

Type Type::item() const {
    if (!is(list)) {
        return {is(opened) ? clip : unknown};
    }
    return list_parts().items.without_unions();
}

Type Type::without_unions() const {
    return std::visit(Overloaded{[&](const Basic&) { return *this; }, [&](const Function&) { return *this; },
                                 [&](const List& own) { return own.parts->has_unions ? list_holding(item()) : *this; },
                                 [&](const Union&) { return Type(kind()); }, [&](const Record&) { return *this; }},
                      shape_);
}

void Type::add_item(const Type& item) {
    const Type& items = list_parts().items;
    const bool is_too_deep = item.is(list) && item.list_parts().depth >= deepest_list;
    // A list does not say which functions it holds.
    Type more = items.with_member(is_too_deep ? Type() : (item.is(function) ? Type(function) : item));
    if (!more.shares_parts_with(items)) {
        *this = list_holding(std::move(more));
    }
}

void Type::add_items_of(const Type& other) {
    const Type& items = list_parts().items;
    Type more = items.united_with(other.list_parts().items);
    if (!more.shares_parts_with(items)) {
        *this = list_holding(std::move(more));
    }
}

Type Type::united_with(const Type& other) const {
    Type united = *this;
    for (const Type& member : other.members()) {
        united = united.with_member(member);
    }
    return united;
}

Type Type::with_member(const Type& member) const {
    const std::span<const Type> own = members();
    const auto place = std::find_if(own.begin(), own.end(), [&](const Type& t) { return t.kind() >= member.kind(); });
    const bool has_kind = place != own.end() && place->is(member.kind());
    Type merged = has_kind ? *place : member;
    if (has_kind && member.is(list) && !merged.shares_parts_with(member)) {
        // Lists side by side become one member, so a type never outgrows its depth times the number of kinds.
        merged.add_items_of(member);
    } else if (has_kind && member.is(record)) {
        const Type both = either(merged, member);
        merged = both == merged ? merged : both;
    }
    if (has_kind && merged.shares_parts_with(*place)) {
        return *this;
    }
    if (own.size() == (has_kind ? 1U : 0U)) {
        return merged;
    }
    std::vector<Type> all(own.begin(), place);
    all.push_back(std::move(merged));
    all.insert(all.end(), has_kind ? std::next(place) : place, own.end());
    return union_of(std::move(all));
}

KindSet Type::leaves() const {
    const auto of_members = [](const Union& any) {
        KindSet kinds;
        for (const Type& member : *any.members) {
            kinds = kinds | member.leaves();
        }
        return kinds;
    };
    return std::visit(
        Overloaded{[](const Basic& basic) { return KindSet{basic.kind}; },
                   [](const Function&) { return KindSet{function}; }, [](const List& own) { return own.parts->leaves; },
                   of_members, [](const Record&) { return KindSet{record}; }},
        shape_);
}

Type Type::with_leaves(KindSet from, TypeKind to) const {
    if ((leaves() & from).empty()) {
        return *this;
    }
    const auto of_items = [&](const List& own) { return list_holding(own.parts->items.with_leaves(from, to)); };
    const auto of_members = [&](const Union& any) {
        Type changed = union_of({});
        for (const Type& member : *any.members) {
            changed = changed.with_member(member.with_leaves(from, to));
        }
        return changed;
    };
    return std::visit(Overloaded{[&](const Basic&) { return Type(to); }, [&](const Function&) { return Type(to); },
                                 [&](const Record&) { return Type(to); }, of_items, of_members},
                      shape_);
}

std::strong_ordering Type::operator<=>(const Type& other) const {
    if (shares_parts_with(other) || shape_.index() != other.shape_.index()) {
        return shape_.index() <=> other.shape_.index();
    }
    const auto by_members = [&](const Union& any) {
        const std::span<const Type> others = other.members();
        return std::lexicographical_compare_three_way(any.members->begin(), any.members->end(), others.begin(),
                                                      others.end());
    };
    return std::visit(
        Overloaded{
            [&](const Basic& basic) { return basic.kind <=> other.kind(); },
            [&](const Function& own) { return own.callee <=> other.callee(); },
            [&](const List& own) { return own.parts->items <=> other.list_parts().items; }, by_members,
            [&](const Record& own) { return own.parts->fields <=> std::get<Record>(other.shape_).parts->fields; }},
        shape_);
}

Type either(const Type& a, const Type& b) {
    if (a == b) {
        return a;
    }
    if (a.is(record) && b.is(record)) {
        return either_record(a, b);
    }
    if (!a.is(list) || !b.is(list)) {
        return {covering_kind({a.kind(), b.kind()})};
    }
    if (a.item_types().empty() || b.item_types().empty()) {
        return Type::list_of((a.item_types().empty() ? b : a).item());
    }
    return Type::list_of(either(a.item(), b.item()));
}

std::string type_name(const Type& type) {
    if (type.is(list)) {
        return list_name(type.item_types());
    }
    if (type.is(record)) {
        return record_name(type.fields());
    }
    constexpr std::array names{
        "Any",   "Nothing",           "Number", "String", "Bool", "Function", "Video", "Audio", "Clip",
        "Media", "Clip or List<Clip>"};
    return names.at(static_cast<std::size_t>(type.kind()));
}

std::string a_type(const Type& type) {
    if (type.is(nothing) || type.is(media)) {
        return type.is(media) ? "media" : "nothing";
    }
    return (type.is(audio) || type.is(unknown) ? "an " : "a ") + type_name(type.with_leaves({record}, record));
}

}  // namespace vidlang
