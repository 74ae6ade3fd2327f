#include "backends/services/muxing/frame_files.h"

#include <algorithm>
#include <fstream>
#include <utility>

#include "backends/core/base/fault.h"
#include "backends/services/muxing/byte_order.h"
#include "backends/services/muxing/finished_file.h"

namespace vidlang {
namespace {

class FrameSequence : public FrameFiles {
public:
    FrameSequence(const RenderPlan& plan, std::filesystem::path folder) : plan_(&plan), folder_(std::move(folder)) {}

    void add(std::string_view image) override {
        std::ofstream file(folder_ / std::to_string(count_++), std::ios::binary);
        file << image;
        file.close();
        if (!file) {
            refuse_writing(*plan_);
        }
    }
    void finish() override { require_of_muxer(count_ == plan_->video()->frames, "every frame"); }

private:
    const RenderPlan* plan_;
    std::filesystem::path folder_;
    std::int64_t count_ = 0;
};

std::string riff_chunk(std::string_view type, const std::string& content) {
    return std::string(type) + little_endian<4>(content.size()) + content + zero_bytes(content.size() % 2);
}

/// The chunks of a still WebP file that hold its pixels.
std::string pixel_chunks(std::string_view image) {
    require_of_muxer(image.size() > 12 && image.substr(8, 4) == "WEBP", "a WebP image");
    std::string chunks;
    for (image.remove_prefix(12); image.size() >= 8;) {
        const std::string size_bytes(image.rend() - 8, image.rend() - 4);
        const std::string_view chunk = image.substr(0, 8 + (big_endian_value(size_bytes) + 1) / 2 * 2);
        if (chunk.starts_with("ALPH") || chunk.starts_with("VP8 ") || chunk.starts_with("VP8L")) {
            chunks += chunk;
        }
        image.remove_prefix(chunk.size());
    }
    return chunks;
}

/// Equal frames become one longer frame, and a video that never changes becomes a still. libwebp's own muxer would
/// hold every frame in memory.
class WebpAnimation : public FrameFiles {
public:
    WebpAnimation(const RenderPlan& plan, const std::filesystem::path& path)
        : plan_(&plan), file_(path, std::ios::binary) {}

    void add(std::string_view image) override {
        if (image != held_) {
            write_held();
            held_ = image;
        }
        ++frames_;
    }

    void finish() override {
        require_of_muxer(frames_ == plan_->video()->frames, "every frame");
        if (bytes_ == 0) {
            write(held_);
        } else {
            write_held();
            file_.seekp(0) << header();
        }
        file_.close();
        if (!file_) {
            refuse_writing(*plan_);
        }
    }

private:
    std::string canvas() const {
        const Size size = plan_->video()->format.size;
        return little_endian<3>(size.width - 1) + little_endian<3>(size.height - 1);
    }

    /// It loops for ever, on a transparent ground.
    std::string header() const {
        constexpr int animation_flag = 0x02;
        constexpr int alpha_flag = 0x10;
        return "RIFF" + little_endian<4>(bytes_ - 8) + "WEBP" +
               riff_chunk("VP8X", little_endian<4>(animation_flag + (has_alpha_ ? alpha_flag : 0)) + canvas()) +
               riff_chunk("ANIM", zero_bytes(6));
    }

    void write_held() {
        constexpr std::int64_t longest_frame = 0xFF'FFFF;
        constexpr int replaces_the_last = 0x02;
        const std::int64_t end = (frames_ * 1000 / plan_->video()->format.rate).round();
        if (bytes_ == 0 && !held_.empty()) {
            write(header());
        }
        while (milliseconds_ < end) {
            const std::int64_t length = std::min(end - milliseconds_, longest_frame);
            const std::string pixels = pixel_chunks(held_);
            has_alpha_ = has_alpha_ || !pixels.starts_with("VP8 ");
            write(riff_chunk("ANMF", zero_bytes(6) + canvas() + little_endian<3>(length) +
                                         little_endian<1>(replaces_the_last) + pixels));
            milliseconds_ += length;
        }
    }

    void write(const std::string& bytes) {
        bytes_ += std::ssize(bytes);
        if (bytes_ > UINT32_MAX) {
            throw Fault(FaultKind::limit, "a WebP file cannot be larger than 4 GB", "export to `.webm` or `.mp4`");
        }
        if (!(file_ << bytes)) {
            refuse_writing(*plan_);
        }
    }

    const RenderPlan* plan_;
    std::ofstream file_;
    std::string held_;  ///< The latest image, whose length is not yet known.
    std::int64_t frames_ = 0;
    std::int64_t milliseconds_ = 0;
    std::int64_t bytes_ = 0;
    bool has_alpha_ = false;
};

}  // namespace

bool has_frame_files(const RenderPlan& plan) {
    return plan.encoding.frame_mark || plan.encoding.container == Container::webp;
}

std::unique_ptr<FrameFiles> open_frame_files(const RenderPlan& plan, const std::filesystem::path& path) {
    if (plan.encoding.frame_mark) {
        return std::make_unique<FrameSequence>(plan, path);
    }
    return std::make_unique<WebpAnimation>(plan, path);
}

}  // namespace vidlang
