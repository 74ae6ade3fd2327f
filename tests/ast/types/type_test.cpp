#include "ast/types/type.h"

#include <set>

#include <gtest/gtest.h>

namespace vidlang {
namespace {

using enum TypeKind;

Type list_with(std::initializer_list<Type> items) {
    Type type{list};
    for (const Type& item : items) {
        type.add_item(item);
    }
    return type;
}

Type nested(Type type, int levels) {
    for (int level = 0; level < levels; ++level) {
        type = Type::list_of(type);
    }
    return type;
}

TEST(Type, NamesItsItemsInTheOrderOfTheirKinds) {
    EXPECT_EQ(type_name(list), "List");
    EXPECT_EQ(type_name(list_with({unknown})), "List");
    EXPECT_EQ(type_name(list_with({string, number, string})), "List<Number | String>");
    EXPECT_EQ(type_name(list_with({nested(clip, 1), audio})), "List<Audio | List<Clip>>");
    EXPECT_EQ(a_type(audio), "an Audio");
}

TEST(Type, ADeepListKeepsItsExactType) {
    const Type deep = nested(number, 5);
    EXPECT_EQ(type_name(deep), "List<List<List<List<List<Number>>>>>");
    EXPECT_EQ(deep.item(), nested(number, 4));
    EXPECT_NE(deep, nested(number, 6));
    EXPECT_EQ(type_name(nested(list_with({number, string}), 2)), "List<List<List<Number | String>>>");
}

TEST(Type, AnItemHasOnlyWhatHoldsForAllItems) {
    EXPECT_EQ(list_with({video, clip}).item(), Type(media));
    EXPECT_EQ(list_with({number, string}).item(), Type());
    EXPECT_EQ(list_with({nested(number, 1), nested(string, 1)}).item(), nested(unknown, 1));
    EXPECT_EQ(list_with({nested(video, 4), nested(audio, 4)}).item(), nested(media, 4));
    EXPECT_EQ(Type(list).item(), Type());
    EXPECT_EQ(Type(opened).item(), Type(clip));
}

TEST(Type, TheOrderOfItemsDoesNotMatter) {
    const Type pair = list_with({number, string});
    Type joined = list_with({boolean, nested(string, 1)});
    joined.add_items_of(list_with({nested(number, 1), clip}));
    EXPECT_EQ(joined, list_with({clip, pair, boolean}));
}

TEST(Type, ACopyStaysAsItWas) {
    const Type numbers = nested(number, 2);
    Type more = numbers;
    more.add_item(nested(string, 1));
    EXPECT_EQ(type_name(numbers), "List<List<Number>>");
    EXPECT_EQ(type_name(more), "List<List<Number | String>>");
}

TEST(Type, AFunctionIsKnownUntilItIsMixedWithOthers) {
    const Type third = Type::function_of(3);
    EXPECT_EQ(either(third, third).callee(), 3U);
    EXPECT_EQ(either(third, Type::function_of(4)), Type(function));
    EXPECT_EQ(Type::list_of(third).item(), Type(function));
}

TEST(Type, EitherCoversBoth) {
    EXPECT_EQ(either(video, audio), Type(media));
    EXPECT_EQ(either(number, nested(number, 1)), Type());
    EXPECT_EQ(either(list, nested(clip, 1)), nested(clip, 1));
    EXPECT_EQ(either(nested(video, 5), nested(clip, 5)), nested(media, 5));
}

TEST(Type, LeavesAreFoundAndReplacedAtAnyDepth) {
    const Type mixed = list_with({video, clip, nested(list_with({audio, string}), 4)});
    EXPECT_EQ(mixed.leaves(), (KindSet{string, video, audio, clip}));
    EXPECT_EQ(mixed.with_leaves(media_kinds, number), list_with({number, nested(list_with({number, string}), 4)}));
    EXPECT_TRUE(nested(list, 2).leaves().empty());
}

TEST(Type, DifferentTypesAreDifferentKeys) {
    const std::set<Type> keys{number,
                              Type::function_of(1),
                              Type::function_of(2),
                              list,
                              nested(unknown, 1),
                              nested(list, 1),
                              list_with({number, string}),
                              list_with({string, number}),
                              list_with({number, clip})};
    EXPECT_EQ(keys.size(), 8U);
}

TEST(Type, NestingIsBounded) {
    int levels = 0;
    for (Type type = nested(number, 100'000); type.is(list); type = type.item()) {
        ++levels;
    }
    EXPECT_LE(levels, Type::deepest_list);
    EXPECT_EQ(nested(number, Type::deepest_list).leaves(), KindSet{number});
}

}  // namespace
}  // namespace vidlang
