#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>
#include <string>

namespace vidlang {

enum class TypeKind : std::uint8_t {
    unknown,  ///< Not known before the script runs, or the result of a mistake. It fits everywhere.
    nothing,
    number,
    string,
    boolean,
    function,
    video,
    audio,
    clip,
    media,   ///< One of those three.
    opened,  ///< A Clip or a list of them, depending on what a path turns out to name.
    list,
};

class KindSet {
public:
    constexpr KindSet(std::initializer_list<TypeKind> kinds = {}) {
        for (const TypeKind kind : kinds) {
            bits_ |= 1U << static_cast<unsigned>(kind);
        }
    }

    bool empty() const { return bits_ == 0; }
    bool has(TypeKind kind) const { return !(*this & KindSet{kind}).empty(); }
    bool is_within(KindSet other) const { return (*this - other).empty(); }
    /// The set must not be empty.
    TypeKind first() const;

    KindSet operator|(KindSet other) const { return of_bits(bits_ | other.bits_); }
    KindSet operator&(KindSet other) const { return of_bits(bits_ & other.bits_); }
    KindSet operator-(KindSet other) const { return of_bits(bits_ & ~other.bits_); }
    friend auto operator<=>(const KindSet&, const KindSet&) = default;

private:
    static KindSet of_bits(int bits) {
        KindSet set;
        set.bits_ = static_cast<std::uint16_t>(bits);
        return set;
    }

    std::uint16_t bits_ = 0;
};

inline constexpr KindSet media_kinds{TypeKind::video, TypeKind::audio, TypeKind::clip, TypeKind::media,
                                     TypeKind::opened};

/// What the checker knows of an expression, and what a value is at run time. The same rules judge both.
struct Type {
    TypeKind kind = TypeKind::unknown;
    /// For a list: the kinds of its items, of their items, and of everything deeper.
    std::array<KindSet, 3> inside{};
    /// For a function: which one, in the checker's numbering; 0 when that is not known.
    std::uint32_t callee = 0;

    static Type list_of(const Type& item);
    /// Makes a list type also cover `item`.
    void add_item(const Type& item);
    /// Makes a list type also cover the items of another.
    void add_items_of(const Type& list);
    /// The type that covers any one item of a list.
    Type item() const;
    /// Its own kind, or those of the non-lists within it.
    KindSet leaves() const;
    /// The same nesting, with `to` in place of each leaf among `from`.
    Type with_leaves(KindSet from, TypeKind to) const;

    bool is(TypeKind other) const { return kind == other; }
    bool may_be(TypeKind other) const;
    friend auto operator<=>(const Type&, const Type&) = default;
};

/// The narrowest type that covers both.
Type either(const Type& a, const Type& b);

/// "Audio", "List<Clip>".
std::string type_name(const Type& type);
/// For messages: "an Audio", "a List<Clip>".
std::string a_type(const Type& type);

}  // namespace vidlang
