#pragma once

#include <compare>
#include <concepts>
#include <cstdint>
#include <string>

namespace vidlang {

/// An exact fraction in lowest terms.
///
/// A result whose terms outgrow 63 bits becomes the nearest fraction that fits, so long chains of odd factors lose
/// less than one part in 10^18 instead of wrapping. A magnitude beyond 63 bits throws a `limit` Fault, and a zero
/// divisor an `out_of_range` one.
class Rational {
public:
    constexpr Rational() = default;
    constexpr Rational(std::int64_t whole) : numerator_(whole) {}
    Rational(std::int64_t numerator, std::int64_t denominator);
    /// Inexact values must go through `near`.
    template <std::floating_point Inexact>
    Rational(Inexact) = delete;

    /// The simplest fraction within about one part in 10^12 of `value`.
    static Rational near(double value);

    std::int64_t numerator() const { return numerator_; }
    std::int64_t denominator() const { return denominator_; }
    bool is_whole() const { return denominator_ == 1; }
    double to_double() const { return static_cast<double>(numerator_) / static_cast<double>(denominator_); }

    std::int64_t floor() const;
    std::int64_t ceil() const;
    /// Halves round up.
    std::int64_t round() const;
    Rational abs() const { return numerator_ < 0 ? -*this : *this; }

    /// "3" or "30000/1001".
    std::string fraction() const;
    /// At most `places` decimals, and no trailing zeros: "3", "29.97".
    std::string decimal(int places = 3) const;

    Rational operator-() const;
    friend Rational operator+(Rational a, Rational b);
    friend Rational operator-(Rational a, Rational b) { return a + -b; }
    friend Rational operator*(Rational a, Rational b);
    friend Rational operator/(Rational a, Rational b);
    Rational& operator+=(Rational other) { return *this = *this + other; }
    Rational& operator-=(Rational other) { return *this = *this - other; }
    friend bool operator==(Rational a, Rational b) = default;
    friend std::strong_ordering operator<=>(Rational a, Rational b);

private:
    __extension__ using Wide = __int128;
    static Rational reduced(Wide numerator, Wide denominator);

    std::int64_t numerator_ = 0;
    std::int64_t denominator_ = 1;
};

using Seconds = Rational;

}  // namespace vidlang
