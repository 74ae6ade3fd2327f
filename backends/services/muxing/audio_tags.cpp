#include "backends/services/muxing/audio_tags.h"

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <map>
#include <memory>

#include <fmt/format.h>
#include <taglib/attachedpictureframe.h>
#include <taglib/chapterframe.h>
#include <taglib/commentsframe.h>
#include <taglib/flacfile.h>
#include <taglib/id3v2tag.h>
#include <taglib/infotag.h>
#include <taglib/mpegfile.h>
#include <taglib/oggflacfile.h>
#include <taglib/opusfile.h>
#include <taglib/speexfile.h>
#include <taglib/tableofcontentsframe.h>
#include <taglib/textidentificationframe.h>
#include <taglib/tpropertymap.h>
#include <taglib/unsynchronizedlyricsframe.h>
#include <taglib/vorbisfile.h>
#include <taglib/wavfile.h>
#include <taglib/xiphcomment.h>

#include "backends/core/metadata/cue_markup.h"
#include "backends/services/muxing/finished_file.h"

namespace vidlang {
namespace {

namespace id3 = TagLib::ID3v2;

TagLib::String tag_text(const std::string& text) {
    return {text, TagLib::String::UTF8};
}

TagLib::ByteVector tag_bytes(const std::string& bytes) {
    return {bytes.data(), static_cast<unsigned>(bytes.size())};
}

TagLib::PropertyMap properties_of(const Tags& tags) {
    static const std::map<std::string, std::string> other_names{
        {"album_artist", "ALBUMARTIST"}, {"track", "TRACKNUMBER"}, {"disc", "DISCNUMBER"}};
    TagLib::PropertyMap properties;
    for (const auto& [key, value] : tags) {
        // FFmpeg adds their language to the key of an MP3's lyrics.
        const std::string name = key.starts_with("lyrics-") ? "LYRICS" : key;
        properties.insert(tag_text(other_names.contains(key) ? other_names.at(key) : name), tag_text(value));
    }
    return properties;
}

void add_id3_chapters(id3::Tag& tag, const std::vector<TimedText>& chapters) {
    // One table of contents counts its entries in a byte. Players find the chapters beyond it too.
    constexpr unsigned most_listed = 255;
    const auto milliseconds = [](Seconds time) { return static_cast<unsigned>((time * 1000).round()); };
    TagLib::ByteVectorList names;
    for (std::size_t at = 0; at < chapters.size(); ++at) {
        const TagLib::ByteVector name = tag_bytes(fmt::format("ch{}", at));
        auto title = std::make_unique<id3::TextIdentificationFrame>("TIT2", TagLib::String::UTF8);
        title->setText(tag_text(chapters[at].plain()));
        auto chapter = std::make_unique<id3::ChapterFrame>(name, milliseconds(chapters[at].from),
                                                           milliseconds(chapters[at].to), UINT32_MAX, UINT32_MAX);
        chapter->addEmbeddedFrame(title.release());
        tag.addFrame(chapter.release());
        if (names.size() < most_listed) {
            names.append(name);
        }
    }
    if (!names.isEmpty()) {
        auto contents = std::make_unique<id3::TableOfContentsFrame>("toc", names);
        contents->setIsTopLevel(true);
        contents->setIsOrdered(true);
        tag.addFrame(contents.release());
    }
}

/// The frame that FFmpeg reads as that key, or an empty string. Those that it has no word for keep their own names.
std::string id3_text_frame(const std::string& key) {
    static const std::map<std::string, std::string> frames{
        {"title", "TIT2"},      {"artist", "TPE1"},      {"album", "TALB"},     {"album_artist", "TPE2"},
        {"composer", "TCOM"},   {"genre", "TCON"},       {"date", "TDRC"},      {"track", "TRCK"},
        {"disc", "TPOS"},       {"copyright", "TCOP"},   {"publisher", "TPUB"}, {"language", "TLAN"},
        {"performer", "TPE3"},  {"encoded_by", "TENC"},  {"grouping", "TIT1"},  {"compilation", "TCMP"},
        {"album-sort", "TSOA"}, {"artist-sort", "TSOP"}, {"title-sort", "TSOT"}};
    constexpr std::string_view own_names =
        " TBPM TDOR TEXT TIT3 TKEY TMED TMOO TOAL TOLY TOPE TPE4 TSO2 TSOC TSRC TSST ";
    std::string upper = tag_text(key).upper().to8Bit();
    if (own_names.find(' ' + upper + ' ') != std::string_view::npos && key.size() == 4) {
        return upper;
    }
    return frames.contains(key) ? frames.at(key) : "";
}

std::unique_ptr<id3::Frame> id3_frame(const std::string& key, const std::string& value) {
    std::unique_ptr<id3::Frame> frame;
    if (const std::string name = id3_text_frame(key); !name.empty()) {
        frame = std::make_unique<id3::TextIdentificationFrame>(tag_bytes(name), TagLib::String::UTF8);
    } else if (key == "comment") {
        frame = std::make_unique<id3::CommentsFrame>(TagLib::String::UTF8);
    } else if (key == "lyrics" || key.starts_with("lyrics-")) {
        frame = std::make_unique<id3::UnsynchronizedLyricsFrame>(TagLib::String::UTF8);
    } else {
        frame = std::make_unique<id3::UserTextIdentificationFrame>(tag_text(key), TagLib::StringList(),
                                                                   TagLib::String::UTF8);
    }
    frame->setText(tag_text(value));
    return frame;
}

void fill_id3(id3::Tag& tag, const SideStreams& side) {
    for (const auto& [key, value] : side.tags) {
        tag.addFrame(id3_frame(key, value).release());
    }
    add_id3_chapters(tag, side.chapters);
    if (side.cover) {
        auto picture = std::make_unique<id3::AttachedPictureFrame>();
        picture->setType(id3::AttachedPictureFrame::FrontCover);
        picture->setMimeType(side.cover.get().media_type());
        picture->setPicture(tag_bytes(side.cover.get().bytes));
        tag.addFrame(picture.release());
    }
}

std::unique_ptr<TagLib::FLAC::Picture> xiph_picture(const CoverArt& cover) {
    auto picture = std::make_unique<TagLib::FLAC::Picture>();
    picture->setType(TagLib::FLAC::Picture::FrontCover);
    picture->setMimeType(cover.media_type());
    picture->setWidth(cover.size.width);
    picture->setHeight(cover.size.height);
    picture->setColorDepth(24);
    picture->setData(tag_bytes(cover.bytes));
    return picture;
}

/// What the encoder has noted, such as FLAC's speakers, stays.
void fill_xiph(TagLib::Ogg::XiphComment& comment, const SideStreams& side) {
    TagLib::PropertyMap properties = comment.properties();
    properties.merge(properties_of(side.tags));
    for (std::size_t at = 0; at < side.chapters.size(); ++at) {
        const std::string key = fmt::format("CHAPTER{:03}", at);
        properties.insert(key, tag_text(clock_with_milliseconds(side.chapters[at].from)));
        properties.insert(key + "NAME", tag_text(side.chapters[at].plain()));
    }
    comment.setProperties(properties);
}

template <class OggFile>
bool tag_ogg(const char* path, const SideStreams& side) {
    OggFile file(path, false);
    if (!file.isValid()) {
        return false;
    }
    fill_xiph(*file.tag(), side);
    if (const std::string language = side.audio_label(0).language; !language.empty()) {
        file.tag()->addField("LANGUAGE", tag_text(language));
    }
    if (side.cover) {
        file.tag()->addPicture(xiph_picture(side.cover.get()).release());
    }
    return file.save();
}

/// The first page names the codec, which `encoder:` may have chosen.
bool tag_any_ogg(const char* path, const SideStreams& side) {
    std::string page(64, '\0');
    std::ifstream(path, std::ios::binary).read(page.data(), std::ssize(page));
    const auto names = [&](const char* codec) { return page.find(codec) != std::string::npos; };
    if (names("OpusHead")) {
        return tag_ogg<TagLib::Ogg::Opus::File>(path, side);
    }
    if (names("Speex")) {
        return tag_ogg<TagLib::Ogg::Speex::File>(path, side);
    }
    return names("FLAC") ? tag_ogg<TagLib::Ogg::FLAC::File>(path, side)
                         : tag_ogg<TagLib::Ogg::Vorbis::File>(path, side);
}

bool tag_flac(const char* path, const SideStreams& side) {
    TagLib::FLAC::File file(path, false);
    if (!file.isValid()) {
        return false;
    }
    fill_xiph(*file.xiphComment(true), side);
    if (side.cover) {
        file.addPicture(xiph_picture(side.cover.get()).release());
    }
    return file.save();
}

bool tag_mp3(const char* path, const SideStreams& side) {
    TagLib::MPEG::File file(path, false);
    fill_id3(*file.ID3v2Tag(true), side);
    return file.save(TagLib::MPEG::File::ID3v2, TagLib::File::StripOthers, id3::v4, TagLib::File::DoNotDuplicate);
}

/// Readers that find RIFF's own list look no further, so it is written only if it can hold every tag.
bool tag_wav(const char* path, const SideStreams& side) {
    using File = TagLib::RIFF::WAV::File;
    static const std::map<std::string, const char*> riff_names{
        {"title", "INAM"},   {"artist", "IART"}, {"album", "IPRD"},     {"genre", "IGNR"},
        {"comment", "ICMT"}, {"date", "ICRD"},   {"copyright", "ICOP"}, {"track", "IPRT"}};
    if (std::filesystem::file_size(path) > UINT32_MAX - (1U << 28U)) {
        // Such a file is RF64, or its tags could make it need to be, and TagLib writes only RIFF.
        return true;
    }
    File file(path, false);
    if (!file.isValid()) {
        return false;
    }
    fill_id3(*file.ID3v2Tag(), side);
    file.InfoTag()->removeField("ISFT");
    if (std::all_of(side.tags.begin(), side.tags.end(),
                    [](const auto& tag) { return riff_names.contains(tag.first); })) {
        for (const auto& [key, value] : side.tags) {
            file.InfoTag()->setFieldText(riff_names.at(key), tag_text(value));
        }
    }
    return file.save();
}

}  // namespace

void write_audio_tags(const RenderPlan& plan, const std::filesystem::path& path) {
    static const std::map<Container, bool (*)(const char*, const SideStreams&)> writers{{Container::mp3, tag_mp3},
                                                                                        {Container::flac, tag_flac},
                                                                                        {Container::ogg, tag_any_ogg},
                                                                                        {Container::opus, tag_any_ogg},
                                                                                        {Container::wav, tag_wav}};
    const SideStreams& side = plan.side;
    const auto writer = writers.find(plan.encoding.container);
    if (writer == writers.end() || (side.tags.empty() && side.chapters.empty() && !side.cover)) {
        return;
    }
    // TagLib does not report a write that fails, but the system does.
    errno = 0;
    const bool is_saved = writer->second(path.c_str(), side);
    if (errno == ENOSPC || errno == EDQUOT || errno == EFBIG || errno == EIO) {
        refuse_writing(plan);
    }
    require_of_muxer(is_saved, "a file that can take tags");
}

}  // namespace vidlang
