#pragma once

#include <compare>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "ast/types/type_kind.h"

namespace vidlang {

/// What the checker knows of an expression, and what a value is at run time. The same rules judge both.
/// A type is a tree whose parts are shared and never change, so a copy is cheap.
class Type {
public:
    /// Deeper than any list that a script can make. It bounds the recursion over a type.
    static constexpr int deepest_list = 256;

    struct Field;

    Type() = default;
    /// For `list`, the type of the empty list; for `function`, that of any function; for `record`, that of
    /// a record whose fields are not known.
    Type(TypeKind kind);
    /// `callee` is in the checker's numbering.
    static Type function_of(std::uint32_t callee);
    static Type list_of(const Type& item);
    /// The names must differ. The type of a field is forgotten if it has hundreds of parts.
    static Type record_of(std::vector<Field> fields);

    TypeKind kind() const;
    bool is(TypeKind other) const { return kind() == other; }
    bool may_be(TypeKind other) const;
    /// Which function it is; 0 when that is not known.
    std::uint32_t callee() const;

    /// The types of a list's items, one for each kind, in the order of the kinds.
    std::span<const Type> item_types() const;
    /// What holds for every item of a list, so that a rule refuses it only if it refuses them all.
    Type item() const;
    /// Makes a list type also cover `item`.
    void add_item(const Type& item);
    /// Makes a list type also cover the items of another.
    void add_items_of(const Type& other);

    /// The fields that a record may have, in the order of their names. Empty when they are not known.
    std::span<const Field> fields() const;
    /// Null unless it is among `fields`.
    const Type* field(std::string_view name) const;

    /// Its own kind, or those of the non-lists within it.
    KindSet leaves() const;
    /// The same nesting, with `to` in place of each leaf among `from`.
    Type with_leaves(KindSet from, TypeKind to) const;

    std::strong_ordering operator<=>(const Type& other) const;
    bool operator==(const Type& other) const { return std::is_eq(*this <=> other); }

private:
    struct Basic {
        TypeKind kind;
        bool operator==(const Basic&) const = default;
    };
    struct Function {
        std::uint32_t callee;
        bool operator==(const Function&) const = default;
    };
    struct ListParts;
    struct List {
        std::shared_ptr<const ListParts> parts;
        bool operator==(const List&) const = default;
    };
    /// The items of a list that holds several kinds, or none. It has one member for each kind, in their order.
    struct Union {
        std::shared_ptr<const std::vector<Type>> members;
        bool operator==(const Union&) const = default;
    };
    struct RecordParts;
    struct Record {
        std::shared_ptr<const RecordParts> parts;
        bool operator==(const Record&) const = default;
    };
    using Shape = std::variant<Basic, Function, List, Union, Record>;

    static Type of_shape(Shape shape);
    static Type list_holding(Type items);
    static Type union_of(std::vector<Type> members);

    const ListParts& list_parts() const;
    /// How many types it is made of, counting shared ones each time.
    std::size_t size() const;
    /// A union's members; any other type is its own only member.
    std::span<const Type> members() const;
    /// Whether both are made of the very same parts, which is quicker to see than equality.
    bool shares_parts_with(const Type& other) const { return shape_ == other.shape_; }
    /// The union of both, made of this one's parts if it covers `other` already.
    Type united_with(const Type& other) const;
    Type with_member(const Type& member) const;
    /// Each union replaced by the one kind that covers its members.
    Type without_unions() const;

    Shape shape_ = Basic{TypeKind::unknown};
};

struct Type::Field {
    std::string name;
    Type type;

    std::strong_ordering operator<=>(const Field&) const = default;
};

/// The narrowest type that covers both. Of two records, it has the fields of each.
Type either(const Type& a, const Type& b);

/// "Audio", "List<Clip>", "(at: Number, title: String)".
std::string type_name(const Type& type);
/// For messages: "an Audio", "a List<Clip>", "a Record".
std::string a_type(const Type& type);

}  // namespace vidlang
