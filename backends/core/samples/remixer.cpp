#include "backends/core/samples/remixer.h"

#include <algorithm>
#include <numeric>

namespace vidlang {

Remixer::Remixer(ChannelLayout from, ChannelLayout own, ChannelLayout to)
    : inputs_(from.channels), unchanged_(from == own && own == to) {
    const std::vector<std::vector<double>> into_own = channel_matrix(from, own);
    for (const std::vector<double>& from_own : channel_matrix(own, to)) {
        std::vector<float>& row = weights_.emplace_back(inputs_);
        for (int middle = 0; middle < own.channels; ++middle) {
            for (int in = 0; in < inputs_; ++in) {
                row[in] += static_cast<float>(from_own[middle] * into_own[middle][in]);
            }
        }
    }
}

void Remixer::apply(std::span<const float> from, std::span<float> to) const {
    if (unchanged_) {
        std::copy_n(from.begin(), to.size(), to.begin());
        return;
    }
    auto in = from.begin();
    for (auto out = to.begin(); out != to.end(); in += inputs_) {
        for (const std::vector<float>& row : weights_) {
            *out++ = std::inner_product(row.begin(), row.end(), in, 0.0F);
        }
    }
}

}  // namespace vidlang
