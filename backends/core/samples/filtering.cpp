#include "backends/core/samples/filtering.h"

#include <algorithm>

#include "backends/core/samples/denoise.h"
#include "backends/core/samples/dynamics.h"

namespace vidlang {
namespace {

/// Each passage hears its margins again. With this many reaches between them, that adds a third.
constexpr int reaches_per_passage = 6;
constexpr std::int64_t input_block = 4096;

/// Filters one passage after another. Positions count in the input plan.
class FilterReader {
public:
    FilterReader(const audio_source::Filtered& filtered, std::int64_t length, SampleReader input)
        : filtered_(filtered),
          format_(filtered.input->format),
          input_(std::move(input)),
          left_{filtered.skip, filtered.skip + length} {}

    void operator()(std::span<float> samples) {
        while (!samples.empty() && (used_ < ready_.size() || !left_.empty())) {
            if (used_ == ready_.size()) {
                filter_next_passage();
            }
            const std::size_t count = std::min(samples.size(), ready_.size() - used_);
            std::copy_n(&ready_[used_], count, samples.begin());
            used_ += count;
            samples = samples.subspan(count);
        }
        std::fill(samples.begin(), samples.end(), 0.0F);
    }

private:
    void filter_next_passage() {
        const std::int64_t reach = filtered_.reach();
        const SampleRange wanted{left_.begin, std::min(left_.end, left_.begin + reaches_per_passage * reach)};
        hold({std::max<std::int64_t>(wanted.begin - reach, 0), wanted.end + reach});
        const std::int64_t clock = filtered_.first;
        const Passage passage{held_, format_, clock + held_range_.begin, {clock + wanted.begin, clock + wanted.end}};
        ready_.resize(wanted.count() * format_.channels);
        std::visit([&](const auto& filter) { run_filter(filter, passage, ready_); }, *filtered_.filter);
        used_ = 0;
        left_.begin = wanted.end;
    }

    void hold(SampleRange range) {
        const int channels = format_.channels;
        while (held_range_.end < range.end) {
            const std::int64_t count = std::min(input_block, range.end - held_range_.end);
            held_.resize(held_.size() + count * channels);
            input_(std::span(held_).last(count * channels));
            held_range_.end += count;
        }
        held_.erase(held_.begin(), held_.begin() + (range.begin - held_range_.begin) * channels);
        held_range_.begin = range.begin;
    }

    audio_source::Filtered filtered_;
    AudioFormat format_;
    SampleReader input_;
    SampleRange left_;
    std::vector<float> held_;
    SampleRange held_range_{0, 0};
    std::vector<float> ready_;
    std::size_t used_ = 0;
};

}  // namespace

SampleReader filter_reader(const audio_source::Filtered& filtered, std::int64_t length, SampleReader input) {
    return FilterReader(filtered, length, std::move(input));
}

}  // namespace vidlang
