#include "ast/data/typed_number.h"

#include <gmock/gmock.h>

#include "ast/data/data_error.h"

namespace vidlang::test {
namespace {

using testing::HasSubstr;

std::string fraction_of(const char* text, const NumberStyle& style = {}) {
    try {
        return typed_number(text, style).fraction();
    } catch (const DataError& error) {
        return std::string(error.what()) + "; " + error.hint();
    }
}

TEST(TypedNumber, TakesWhatPeopleType) {
    for (const char* text :
         {"1234.5", "1234,5", " +1234.50 ", "1,234.5", "1.234,5", "1\u202F234,5", "1'234.5", "1.2345E+03", "1,2345e3",
          "１２３４．５", "١٢٣٤٫٥", "20:34.5", "00:20:34,500", "1234.5 s", "20m 34.5s", "1234500ms", "123450 %"}) {
        EXPECT_EQ(fraction_of(text), "2469/2") << text;
    }
    EXPECT_EQ(fraction_of("−1:30"), "-90");
    EXPECT_EQ(fraction_of("-1h30min"), "-5400");
    EXPECT_EQ(fraction_of("-20dB"), "1/10");
    EXPECT_EQ(fraction_of("1,234,567"), "1234567");
    EXPECT_EQ(fraction_of("12,34,567"), "1234567");
    EXPECT_EQ(fraction_of(".5"), "1/2");
}

TEST(TypedNumber, DoesNotGuessAtThreeDigitsAfterAComma) {
    EXPECT_THAT(fraction_of("1,234"), HasSubstr("ambiguous: it may mean 1234 or 1.234"));
    EXPECT_EQ(fraction_of("1,234", {.decimal = '.'}), "1234");
    EXPECT_EQ(fraction_of("1.234", {.decimal = ','}), "1234");
    EXPECT_EQ(fraction_of("0,125"), "1/8");
    EXPECT_EQ(fraction_of("1000,125"), "8001/8");
}

TEST(TypedNumber, RefusesTheRest) {
    for (const char* text : {"n/a",  "NaN", "-",  "1.2.3", "1 2",   "12,5,1", "1:60", "1:2:3:4:5",  "1:",   "1e",
                             "1e99", "2²",  "$5", "5 px",  "1s 2m", "1;30",   "1-2",  "01.02.2024", "1m30", "--1"}) {
        EXPECT_THAT(fraction_of(text), HasSubstr("is not a number")) << text;
    }
    EXPECT_THAT(fraction_of(" "), HasSubstr("empty"));
}

TEST(TypedNumber, CountsFramesAtARate) {
    const NumberStyle ntsc{Rational(2997, 100)};
    EXPECT_EQ(fraction_of("300f", {25}), "12");
    EXPECT_EQ(fraction_of("01:00:10:12", {24}), "7221/2");
    EXPECT_EQ(typed_number("00:01:00:00", ntsc), Rational(1800 * 1001, 30000));
    EXPECT_EQ(typed_number("00:01:00;02", ntsc), Rational(1800 * 1001, 30000));
    EXPECT_EQ(typed_number("01;00;00;00", ntsc), Rational(107892 * 1001, 30000));
    EXPECT_THAT(fraction_of("00:01:00;01", ntsc), HasSubstr("starts at frame 02"));
    EXPECT_THAT(fraction_of("00:01:00;05", {25}), HasSubstr("needs fps: 29.97"));
    EXPECT_THAT(fraction_of("00:00:00:25", {25}), HasSubstr("go up to 24"));
    EXPECT_THAT(fraction_of("00:00:01:00"), HasSubstr("rate is unknown"));
}

TEST(PlainNumber, IsExactToEighteenDigits) {
    EXPECT_EQ(plain_number("0.1"), Rational(1, 10));
    EXPECT_EQ(plain_number("-25e-3"), Rational(-1, 40));
    EXPECT_EQ(plain_number("12e16"), Rational(120'000'000'000'000'000));
    EXPECT_EQ(plain_number("0.5000000000000000000001"), Rational(1, 2));
    EXPECT_EQ(plain_number("1e-300"), Rational(0));
    EXPECT_EQ(plain_number("1e19"), std::nullopt);
}

}  // namespace
}  // namespace vidlang::test
