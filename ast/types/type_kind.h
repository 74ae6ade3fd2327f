#pragma once

#include <bit>
#include <cstdint>
#include <initializer_list>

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
    record,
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
    TypeKind first() const { return static_cast<TypeKind>(std::countr_zero(bits_)); }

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

}  // namespace vidlang
