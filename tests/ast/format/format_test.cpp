#include <random>

#include <gtest/gtest.h>

#include "ast/dump/script_trees.h"
#include "ast/format/formatter.h"

namespace vidlang::test {
namespace {

struct Reading {
    bool is_valid = false;
    std::string ast;
    std::vector<std::string> comments;
    std::string formatted;
};

Reading reading_of(const std::string& script) {
    const SourceFile file(0, "s.vl", script);
    Diagnostics diagnostics;
    const ParsedScript parsed = parse(file, diagnostics);
    if (diagnostics.has_errors()) {
        return {};
    }
    Reading reading{true, tree_text(labelled_ast(parsed.script, {})), {}, formatted(parsed.tokens, file)};
    for (const Token& token : parsed.tokens) {
        if (token.kind == TokenKind::comment) {
            reading.comments.emplace_back(file.text(token.span));
        }
    }
    return reading;
}

std::string styled(const std::string& script) {
    return reading_of(script).formatted;
}

TEST(Format, SpacesOperators) {
    EXPECT_EQ(styled("v,_:=open   \"a\"|>cut 0 -2|>volume 0.5*i+1"),
              "v, _ := open \"a\" |> cut 0 -2 |> volume 0.5 * i + 1\n");
}

TEST(Format, TellsSignsFromSubtraction) {
    EXPECT_EQ(styled("a |> cut n-1 -1 |> hue - 20"), "a |> cut n - 1 -1 |> hue -20\n");
}

TEST(Format, PadsOnlyAFunctionsBody) {
    EXPECT_EQ(styled("[ a,b ]|>map[i,c](c|>speed( i+1 ))"), "[a, b] |> map [i, c] ( c |> speed (i + 1) )\n");
}

TEST(Format, JoinsALabelToItsColon) {
    EXPECT_EQ(styled("export \"a.mp4\" crf :18"), "export \"a.mp4\" crf: 18\n");
}

TEST(Format, GivesEachStatementALine) {
    EXPECT_EQ(styled("a := 1;; if a > 0 { print 1; print 2 };"), "a := 1\nif a > 0 {\n    print 1\n    print 2\n}\n");
}

TEST(Format, KeepsAShortBlockOnItsLine) {
    EXPECT_EQ(styled("if a {print 1} else {\n}"), "if a { print 1 } else {}\n");
}

TEST(Format, PutsBracesAndElseOnTheirHeadersLine) {
    EXPECT_EQ(styled("if a\n{\n\nb\n\n}\nelse\n{ do {\nc }\nwhile d }"),
              "if a {\n    b\n} else {\n    do {\n        c\n    } while d\n}\n");
}

TEST(Format, StartsAContinuedLineWithItsPipe) {
    EXPECT_EQ(styled("a |>\nb\n# why\n\t\t|> c"), "a\n    |> b\n    # why\n    |> c\n");
}

TEST(Format, IndentsInsideBrackets) {
    EXPECT_EQ(
        styled("a := [\nb\n|> c,\n(d\n|> e),\n# last\n]\n|> map [x] {\nx\n}"),
        "a := [\n    b\n        |> c,\n    (d\n        |> e),\n    # last\n]\n    |> map [x] {\n        x\n    }\n");
}

TEST(Format, KeepsOneBlankLineAtMost) {
    EXPECT_EQ(styled("\n\na\n\n\n\nb\n\n"), "a\n\nb\n");
}

TEST(Format, AlignsNeighbouringComments) {
    EXPECT_EQ(styled("#!/bin/vidlang\né := 1 #a  \nlong := 2# b\n\nc # d"),
              "#!/bin/vidlang\né := 1     #a\nlong := 2  # b\n\nc  # d\n");
}

TEST(Format, LeavesAnEmptyScriptEmpty) {
    EXPECT_EQ(styled("\n \n"), "");
}

/// Writes scripts from the grammar with careless spacing, which may change their meaning or break them.
class CarelessScriptWriter {
public:
    explicit CarelessScriptWriter(unsigned seed) : random_(seed) {}

    /// In a pattern, a space is optional, `~` may break the line, and S, E and V are a statement, an expression and
    /// a value.
    std::string expand(std::string_view pattern, int depth) {
        std::string text;
        for (const char letter : pattern) {
            if (letter == ' ') {
                text += pick({"", " ", " ", "  ", "\t"});
            } else if (letter == '~') {
                text += pick({"", " ", " ", "\n", "\n\n\n  ", " # note;\n", "\n#[\n"});
            } else {
                text += letter >= 'A' && letter <= 'Z' ? expand(rule(letter, depth), depth + 1) : std::string{letter};
            }
        }
        return text;
    }

private:
    std::string_view pick(std::initializer_list<std::string_view> choices) {
        return std::data(choices)[random_() % choices.size()];
    }

    std::string_view rule(char name, int depth) {
        if (name == 'B') {
            return pick({"{~}", "{~S~}", "{~S ;~S~}", "{~S\n~S;}"});
        }
        if (name == 'S') {
            return depth > 3 ? "E"
                             : pick({"E", "a :=~E", "a , _ :=~E", "b =~E", "if\tE~B", "if\tV B~else~B", "do B~while\tE",
                                     "if\tV B else\tif\tV B", "for\ti , c\tin\tE B", "while\tV~B", "import \"x\""});
        }
        if (name == 'E') {
            return pick({"V", "V~|>~f", "V |> f\tV~|>~cut\tV\tV", "max\tV\tat : V", "a\tV"});
        }
        if (depth > 4) {
            return pick({"a", "b", "1", "5.", ".5", "1:30", "6dB", "50%", "\"#; \"", "stream", "true"});
        }
        return pick({"a",      "2",           "b",         "- V",      "+V",           "V - V", "V + V", "V * V",
                     "V / 2",  "V ..~V",      "(V < V)",   "(not\tV)", "(V~\tand\tV)", "(~E~)", "[~]",   "[~E~,~E~]",
                     "[E ,~]", "[ c ] (~E~)", "[i ,~c] B", "*"});
    }

    std::mt19937 random_;
};

TEST(Format, NeverChangesTheAstOrACommentAndIsIdempotent) {
    int valid = 0;
    for (unsigned seed = 0; seed < 1000; ++seed) {
        const std::string script = CarelessScriptWriter(seed).expand("~S\n~S~", 0);
        const Reading before = reading_of(script);
        if (!before.is_valid) {
            continue;
        }
        ++valid;
        SCOPED_TRACE(script + "\n--- became ---\n" + before.formatted);
        const Reading after = reading_of(before.formatted);
        ASSERT_EQ(after.ast, before.ast);
        ASSERT_EQ(after.comments, before.comments);
        ASSERT_EQ(after.formatted, before.formatted);
    }
    EXPECT_GT(valid, 200);
}

TEST(Format, SpacesRecordsAndFields) {
    EXPECT_EQ(styled("r:=( a :1,\"b c\":(d:-x.y.z) )\nprint ( f r ).a"),
              "r := (a: 1, \"b c\": (d: -x.y.z))\nprint (f r).a\n");
    EXPECT_EQ(styled("r := (\na: 1,\nb: 2\n)"), "r := (\n    a: 1,\n    b: 2\n)\n");
}

TEST(Format, LeavesTheTextOfAnInterpolationAlone) {
    EXPECT_EQ(styled(R"vl(print  " a  \( n+1 )\(f "\( x )")  b "  1)vl"), R"vl(print " a  \(n + 1)\(f "\(x)")  b " 1)vl"
                                                                          "\n");
}

}  // namespace
}  // namespace vidlang::test
