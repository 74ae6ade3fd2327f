#include "backends/ffmpeg/render/work_order.h"

#include <fmt/format.h>

#include "backends/core/schedule/chunking.h"
#include "backends/core/schedule/fingerprint.h"
#include "backends/ffmpeg/decode/identity.h"
#include "backends/ffmpeg/encode/sound_encoder.h"

namespace vidlang::ffmpeg {
namespace {

Decision stored_decision(const std::string& recipe, std::string reason, double cost, const Cache* cache) {
    std::string key = digest(code_identity() + recipe);
    const bool cached = cache != nullptr && cache->contains(key);
    return {cached ? Action::reuse : Action::encode, cached ? "it is in the cache" : std::move(reason), std::move(key),
            cost};
}

void schedule_picture(const RenderPlan& plan, const Cache* cache, WorkOrder& order) {
    const PicturePlan& picture = *plan.picture;
    const CopyPlan copies = plan_copies(plan, order.copier);
    order.copies = copies.copies;
    // Sources nearly always use id 0. Avoiding it even when nothing is copied keeps chunks valid once something is.
    const int parameter_id =
        plan.encoding.copy_veto.empty() ? order.copier.parameter_sets(order.copies).free_id().value() : 0;
    const PictureSettings& settings = order.picture.emplace(picture.format, plan.encoding, parameter_id);
    const auto reason_at = [&](std::int64_t frame) {
        return reason_to_encode(plan, *picture.segment_at(frame), copies);
    };
    std::vector<Chunk>& chunks = order.schedule.chunks;
    if (!settings.is_chunkable()) {
        chunks = encode_everything(plan, reason_at(0)).chunks;
        return;
    }
    const std::string setup = fingerprint(picture.format, plan.encoding) + settings.describe();
    const auto encode_up_to = [&](std::int64_t end) {
        const FrameRange gap{chunks.empty() ? 0 : chunks.back().frames.end, end};
        for (const FrameRange frames :
             gap.empty() ? std::vector<FrameRange>() : split_into_chunks(picture, gap, plan.encoding.draft)) {
            chunks.push_back({frames, stored_decision(setup + fingerprint(picture, frames), reason_at(frames.begin),
                                                      encoding_cost(picture.format, frames), cache)});
        }
    };
    for (const Copy& copy : order.copies) {
        encode_up_to(copy.frames.begin);
        chunks.push_back({copy.frames,
                          {Action::copy, fmt::format("\"{}\" is unchanged from its keyframe at {}", copy.source->shown,
                                                     time_text(copy.start))}});
    }
    encode_up_to(picture.frames);
}

Decision sound_decision(const RenderPlan& plan, const Cache* cache, WorkOrder& order) {
    std::string reason = reason_to_encode_sound(plan);
    if (reason.empty()) {
        order.copied_sound = copyable_sound(*plan.sound);
        if (order.copied_sound) {
            return {Action::copy, "the sound is unchanged"};
        }
        reason = "the source's packets do not line up with its samples";
    }
    const double cost = encoding_cost(*plan.sound);
    // Lossless sound is quicker to make than to store.
    if (plan.encoding.sound_bitrate == 0) {
        return {Action::encode, reason, "", cost};
    }
    return stored_decision(describe_sound_encoder(plan) + fingerprint(*plan.sound), reason, cost, cache);
}

}  // namespace

WorkOrder prepare_work(const RenderPlan& plan, const Cache* cache) {
    WorkOrder order;
    if (plan.picture) {
        schedule_picture(plan, cache, order);
    }
    if (plan.sound) {
        order.schedule.sound = sound_decision(plan, cache, order);
    }
    return order;
}

}  // namespace vidlang::ffmpeg
