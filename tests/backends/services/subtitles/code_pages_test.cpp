#include "backends/services/subtitles/code_pages.h"

#include <gtest/gtest.h>
#include <iconv.h>

namespace vidlang {
namespace {

const std::string cue_head = "1\n00:00:01,000 --> 00:00:02,000\n";

std::string saved_as(const char* code_page, std::string text) {
    std::string bytes(4 * text.size(), '\0');
    char* in = text.data();
    char* out = bytes.data();
    std::size_t in_left = text.size();
    std::size_t out_left = bytes.size();
    iconv_t converter = iconv_open(code_page, "UTF-8");
    EXPECT_EQ(iconv(converter, &in, &in_left, &out, &out_left), 0) << code_page;
    iconv_close(converter);
    return bytes.substr(0, bytes.size() - out_left);
}

TEST(CodePages, UnicodeNeedsNoGuess) {
    for (const char* form : {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"}) {
        const SubtitleText decoded = decode_subtitles(saved_as(form, "\uFEFF1\r\ncafé 🎬\r\n"));
        EXPECT_EQ(decoded.text, "1\ncafé 🎬\n") << form;
        EXPECT_EQ(decoded.guess, "") << form;
    }
}

TEST(CodePages, LegacyOnesAreGuessedAndNamed) {
    const std::vector<std::pair<const char*, std::string>> samples{
        {"windows-1252", "CAFÉ CAFÉ"},
        {"windows-1252", "¿Mañana? “Sí”…"},
        {"windows-1251", "Привет! Сегодня мы поговорим о том, как работает монтаж."},
        {"windows-1250", "Dzień dobry, proszę państwa. Może będą się śmiać, gdy usłyszą tę historię."},
        {"iso-8859-7", "Καλημέρα σας, σήμερα θα μιλήσουμε για το μοντάζ μιας ταινίας."},
        {"windows-1256", "مرحبا بكم، اليوم سوف نتحدث عن كيفية تحرير الفيديو."},
        {"cp932", "こんにちは、今日は動画の編集についてお話しします。"},
        {"gb18030", "大家好，今天我们来谈一谈如何剪辑一个视频。"},
        {"cp949", "안녕하세요, 오늘은 영상 편집에 대해 이야기하겠습니다."},
    };
    for (const auto& [code_page, line] : samples) {
        const SubtitleText decoded = decode_subtitles(saved_as(code_page, cue_head + line));
        EXPECT_EQ(decoded.text, cue_head + line);
        EXPECT_EQ(decoded.guess, code_page);
    }
}

TEST(CodePages, ANamedOneWinsOverTheGuess) {
    const SubtitleText decoded = decode_subtitles(saved_as("windows-1251", "Да\r\n"), "windows-1251");
    EXPECT_EQ(decoded.text, "Да\n");
    EXPECT_EQ(decoded.guess, "");
}

TEST(CodePages, TheLastLetterIsNotHeldBack) {
    EXPECT_EQ(decode_subtitles(saved_as("windows-1255", "שלום"), "windows-1255").text, "שלום");
}

TEST(CodePages, OneStrayByteDoesNotGarbleUtf8) {
    EXPECT_EQ(decode_subtitles("Привет \xFF мир").text, "Привет \uFFFD мир");
}

TEST(CodePages, WhatWasPastedIntoUtf8IsReadAsWestern) {
    EXPECT_EQ(decode_subtitles("Café it\x92s").text, "Café it’s");
    EXPECT_EQ(decode_subtitles("Café d\xE9j\xE0 vu, \x93oui\x94").text, "Café déjà vu, “oui”");
    EXPECT_EQ(decode_subtitles("Да, it\x92s").text, "Да, it’s");
}

TEST(CodePages, ZerosAtTheEndAreDropped) {
    for (const char* form : {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"}) {
        EXPECT_EQ(decode_subtitles(saved_as(form, "\uFEFFcafé") + std::string(17, '\0')).text, "café") << form;
    }
}

TEST(CodePages, OnlyPlainNamesAreKnown) {
    EXPECT_TRUE(is_code_page("Shift_JIS"));
    for (const char* name : {"", "klingon", "utf-8//IGNORE"}) {
        EXPECT_FALSE(is_code_page(name)) << name;
    }
}

}  // namespace
}  // namespace vidlang
