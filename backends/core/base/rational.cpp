#include "backends/core/base/rational.h"

#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include <fmt/format.h>

#include "backends/core/base/fault.h"

namespace vidlang {
namespace {

__extension__ using Int128 = __int128;
constexpr Int128 largest_term = std::numeric_limits<std::int64_t>::max();

[[noreturn]] void refuse_magnitude() {
    throw Fault(FaultKind::limit, "this number is beyond the limit of about 9.2e18");
}

/// The last continued-fraction convergent of a positive fraction whose terms fit, or the first that `enough` accepts.
/// For a fraction that fits once reduced, that is the fraction itself.
template <class Enough>
std::pair<Int128, Int128> convergent(Int128 numerator, Int128 denominator, Enough enough) {
    std::pair<Int128, Int128> before{0, 1};
    std::pair<Int128, Int128> best{1, 0};
    while (denominator != 0) {
        const Int128 term = numerator / denominator;
        if (term > largest_term) {
            break;
        }
        const std::pair next{term * best.first + before.first, term * best.second + before.second};
        if (next.first > largest_term || next.second > largest_term) {
            break;
        }
        before = std::exchange(best, next);
        if (enough(best.first, best.second)) {
            break;
        }
        numerator = std::exchange(denominator, numerator % denominator);
    }
    if (best.second == 0) {
        refuse_magnitude();
    }
    return best;
}

std::int64_t floor_of(Int128 numerator, Int128 denominator) {
    return static_cast<std::int64_t>(numerator / denominator - (numerator % denominator < 0 ? 1 : 0));
}

}  // namespace

Rational::Rational(std::int64_t numerator, std::int64_t denominator) : Rational(reduced(numerator, denominator)) {}

Rational Rational::reduced(Wide numerator, Wide denominator) {
    if (denominator == 0) {
        throw Fault(FaultKind::out_of_range, "division by zero");
    }
    const int sign = (numerator < 0) == (denominator < 0) ? 1 : -1;
    numerator = numerator < 0 ? -numerator : numerator;
    denominator = denominator < 0 ? -denominator : denominator;
    if (numerator > largest_term || denominator > largest_term) {
        std::tie(numerator, denominator) = convergent(numerator, denominator, [](Wide, Wide) { return false; });
    }
    const auto top = static_cast<std::int64_t>(numerator);
    const auto bottom = static_cast<std::int64_t>(denominator);
    const std::int64_t common = std::gcd(top, bottom);
    Rational result;
    result.numerator_ = sign * (top / common);
    result.denominator_ = bottom / common;
    return result;
}

Rational Rational::near(double value) {
    const double size = std::abs(value);
    if (std::isnan(size) || size >= static_cast<double>(largest_term)) {
        refuse_magnitude();
    }
    constexpr int fraction_bits = 62;
    const auto close = [size](Wide top, Wide bottom) {
        return std::abs(static_cast<double>(top) / static_cast<double>(bottom) - size) <= size * 1e-12;
    };
    const auto [top, bottom] =
        convergent(static_cast<Wide>(std::ldexp(size, fraction_bits)), Wide{1} << fraction_bits, close);
    return reduced(value < 0 ? -top : top, bottom);
}

std::int64_t Rational::floor() const {
    return floor_of(numerator_, denominator_);
}

std::int64_t Rational::ceil() const {
    return -floor_of(-Wide{numerator_}, denominator_);
}

std::int64_t Rational::round() const {
    return floor_of(Wide{numerator_} * 2 + denominator_, Wide{denominator_} * 2);
}

std::string Rational::fraction() const {
    return is_whole() ? fmt::format("{}", numerator_) : fmt::format("{}/{}", numerator_, denominator_);
}

std::string Rational::decimal(int places) const {
    if (is_whole()) {
        return fraction();
    }
    std::string text = fmt::format("{:#.{}f}", to_double(), places);
    text.erase(text.find_last_not_of('0') + 1);
    if (text.back() == '.') {
        text.pop_back();
    }
    return text == "-0" ? "0" : text;
}

Rational Rational::operator-() const {
    if (numerator_ == std::numeric_limits<std::int64_t>::min()) {
        refuse_magnitude();
    }
    Rational result = *this;
    result.numerator_ = -numerator_;
    return result;
}

Rational operator+(Rational a, Rational b) {
    return Rational::reduced(Int128{a.numerator_} * b.denominator_ + Int128{b.numerator_} * a.denominator_,
                             Int128{a.denominator_} * b.denominator_);
}

Rational operator*(Rational a, Rational b) {
    return Rational::reduced(Int128{a.numerator_} * b.numerator_, Int128{a.denominator_} * b.denominator_);
}

Rational operator/(Rational a, Rational b) {
    return Rational::reduced(Int128{a.numerator_} * b.denominator_, Int128{a.denominator_} * b.numerator_);
}

std::strong_ordering operator<=>(Rational a, Rational b) {
    return Int128{a.numerator_} * b.denominator_ <=> Int128{b.numerator_} * a.denominator_;
}

}  // namespace vidlang
