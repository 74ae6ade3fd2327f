#include "backends/core/timeline/video_stream.h"

#include "backends/core/timeline/frame_rate.h"

namespace vidlang {

ColourMatrix usual_matrix(Size size) {
    return size.height >= 720 ? ColourMatrix::bt709 : ColourMatrix::bt601;
}

const char* name_of(ColourMatrix matrix) {
    if (matrix == ColourMatrix::bt2020) {
        return "bt2020";
    }
    return matrix == ColourMatrix::bt709 ? "bt709" : "bt601";
}

Seconds VideoStream::frame_start(Seconds stamp) const {
    const Seconds on_grid = Rational((stamp * rate).round()) / rate;
    return regular || (stamp - on_grid).abs() <= stamp_slack(tick, rate) ? on_grid : stamp;
}

}  // namespace vidlang
