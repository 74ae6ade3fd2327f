#include <gmock/gmock.h>

#include "ast/data/data_error.h"
#include "tests/ast/data/reading.h"

namespace vidlang::test {
namespace {

using testing::AllOf;
using testing::EndsWith;
using testing::HasSubstr;

std::string table(const std::string& bytes, const std::string& more = {}) {
    return printed_with("t.csv", bytes, "read \"t.csv\" " + more);
}

const std::string clean_rows = R"([(name: "A, b", at: "1,5"), (name: "C", at: "2")])";

TEST(Table, IsReadHoweverItIsSaved) {
    for (const char* text : {
             "name,at\n\"A, b\",\"1,5\"\nC,2\n",
             "name;at\r\nA, b;1,5\r\nC;2",
             "name\tat\rA, b\t1,5\rC\t2\r",
             "name|at\nA, b|1,5\nC|2\n",
             "\uFEFF\"name\",\"at\"\n\"A, b\",\"1,5\"\n\"C\",\"2\"\n",
             "sep=;\nname;at\nA, b;1,5\nC;2\n",
             "name , at\n\"A, b\" , \"1,5\"\n C, 2 \n",
             "\n;;\n;name;at;\n;A, b;1,5;\n\n;;;\n;C;2;\n;;;\n  \n",
             "Clips, March\n\nname;at\nA, b;1,5\nC;2\n",
             "Clips;\nname;at\nA, b;1,5\nC;2\n",
             "Exported;2024-03-01\nBy:;me\n\nname;at\nA, b;1,5\nC;2\n",
             "name;at\nA, b;1,5\nC;2\nTotal:;3,5\n",
             "```csv\nname;at\nA, b;1,5\nC;2\n```\n",
             "name;at\nA, b;1,5\nname;at\nC;2\n",
         }) {
        EXPECT_EQ(table(text), clean_rows) << text;
    }
}

TEST(Table, IsReadInOtherEncodings) {
    EXPECT_EQ(table(std::string("\xFF\xFE"
                                "a\0\t\0b\0\n\0\xE9\0\t\0"
                                "1\0",
                                16)),
              R"([(a: "é", b: "1")])");
    EXPECT_THAT(table("a;b\nZo\xEB;1\n"), AllOf(HasSubstr("guessed-encoding"), EndsWith(R"([(a: "Zoë", b: "1")])")));
    EXPECT_EQ(table("a\n\xC4\xE0\n", R"(encoding: "windows-1251")"), R"([(a: "Да")])");
}

TEST(Table, KeepsWhatIsInQuotes) {
    EXPECT_EQ(table("a,b\r\n\"x\r\n\r\n\"\"y\"\"\",\" z \"\r\n"), R"([(a: "x\n\n\"y\"", b: " z ")])");
    EXPECT_EQ(table("a,b\n5\" disk,\"Hi\" she said\n"), R"([(a: "5\" disk", b: "\"Hi\" she said")])");
}

TEST(Table, MayHaveOneColumn) {
    EXPECT_EQ(table("at\n1,5\n2,5\n"), R"([(at: "1,5"), (at: "2,5")])");
    EXPECT_EQ(table("name\nA\nB; C\nD\n", "|> count"), "3");
}

TEST(Table, MayHaveUnnamedColumnsAndShortRows) {
    EXPECT_EQ(table(",name\n0,x\n1,y\n"), R"([(A: "0", name: "x"), (A: "1", name: "y")])");
    EXPECT_EQ(table("a,b,\nx,y,\nz,w,note\n", "|> item 1"), R"((a: "z", b: "w", C: "note"))");
    EXPECT_EQ(table("a,b,c\nx\n"), R"([(a: "x", b: "", c: "")])");
    EXPECT_EQ(table("a,b\n"), "[]");
}

TEST(Table, FindsItsHeaderUnderNotesAndGroups) {
    EXPECT_EQ(table("By,me,\nFor,you,\nname,start,end\nx,1,2\n"), R"([(name: "x", start: "1", end: "2")])");
    EXPECT_EQ(table("Sales,,\nname,2023,2024\nx,1,2\n"), R"([(name: "x", "2023": "1", "2024": "2")])");
}

TEST(Table, TakesItsLayoutFromOptions) {
    EXPECT_EQ(table("a,b\nc,d\ne,f\n", "header: 2"), R"([(c: "e", d: "f")])");
    EXPECT_EQ(table("a,b;c\n", R"(header: 0 separator: ",")"), R"([(A: "a", B: "b;c")])");
    EXPECT_EQ(printed_with("t.txt", "a\tb\n1\t2\n", R"(read "t.txt" separator: "\t")"), R"([(a: "1", b: "2")])");
}

TEST(Table, FindsAFieldHoweverItsHeaderIsTyped) {
    EXPECT_EQ(table("\" File  NAME \",Start (s),GRÖSSE,Size,Size %\n1,2,3,4,5\n",
                    "|> map [r] ( [r.file_name, r.start_s, r.größe, r.size, field r \"size %\"] )"),
              R"([["1", "2", "3", "4", "5"]])");
    EXPECT_THAT(table("Title,TITLE\n1,2\n", "|> map [r] ( r.title )"),
                HasSubstr(R"(column A is "Title", and column B is "TITLE")"));
    EXPECT_EQ(table("Title,TITLE\n1,2\n", "|> map [r] ( r.TITLE )"), R"(["2"])");
}

TEST(Table, KeepsARowThatIsOnlyCalledTotal) {
    EXPECT_EQ(table("name,at\nA,1\nB,2\nTotal,4\n", "|> count"), "3");
}

TEST(Table, DoesNotGuessAtAPointAmongDecimalCommas) {
    const std::string text = "a;b\n12,25;1.5\n1.620;1.620\n";
    EXPECT_EQ(table(text, "|> map [r] ( number r.b )"), "[1.5, 1.62]");
    EXPECT_THAT(table(text, "|> map [r] ( number r.a )"),
                HasSubstr("may mean 1620 or 1.620, since its column has decimal commas"));
    EXPECT_EQ(table(text, R"(|> map [r] ( number r.a decimal: "," ))"), "[12.25, 1620]");
}

TEST(Table, NamesTheRowOfAFault) {
    EXPECT_THAT(table("a,b\n\"x\ny\",1\n\nHi, you,2\n"),
                HasSubstr(R"(row 4 of "t.csv" has 3 cells, but its header, row 1, has 2)"));
    EXPECT_THAT(table("a,b\n1,2\n\"x,2\n3,4\n"), HasSubstr(R"(row 3 of "t.csv" has a quote that is never closed)"));
    EXPECT_THAT(table("a,b\n\"x,2\n\"y\",4\n"), HasSubstr(R"(row 2 of "t.csv" has a quote that is never closed)"));
    EXPECT_THAT(table("start,end\n1,soon\n", "|> map [r] ( tone 440 9 |> keep r )"),
                HasSubstr(R"(in the field "end" of row 2 of "t.csv")"));
}

TEST(Table, RefusesWhatIsNoTable) {
    EXPECT_THAT(table(""), HasSubstr("is empty [bad-data]"));
    EXPECT_THAT(table(",,\n"), HasSubstr("is empty [bad-data]"));
    EXPECT_THAT(table(std::string("PK\3\4\0\0\1", 7)), HasSubstr("save it as CSV"));
    EXPECT_THAT(printed_with("t.xlsx", "PK", R"(read "t.xlsx")"), HasSubstr("save a workbook as CSV"));
    EXPECT_THAT(table(std::string(max_table_columns, ',')), HasSubstr("16384 columns [limit]"));
}

TEST(Table, ACellIsNeverScript) {
    EXPECT_EQ(table("a\n\\(1 / 0) {i}\n", R"vl(|> map [r] ( "\(r.a)" ) |> item 0)vl"), "\\(1 / 0) {i}");
}

TEST(Lines, KeepInnerEmptyLines) {
    EXPECT_EQ(printed_with("t.txt", "\uFEFFa\r\n\r\n b \r\n\r\n", R"(read "t.txt")"), R"(["a", "", " b "])");
}

}  // namespace
}  // namespace vidlang::test
