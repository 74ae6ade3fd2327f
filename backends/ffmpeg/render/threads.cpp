#include "backends/ffmpeg/render/threads.h"

namespace vidlang::ffmpeg {

void run_together(RenderReport& report, const std::vector<std::function<void()>>& tasks) {
    std::mutex mutex;
    std::exception_ptr failure;
    std::atomic<bool> interrupted = false;
    const auto guarded = [&](const std::function<void()>& task) {
        try {
            task();
        } catch (const Interrupted&) {
            interrupted = true;
            report.abandon();
        } catch (...) {
            const std::scoped_lock lock(mutex);
            failure = failure ? failure : std::current_exception();
            report.abandon();
        }
    };
    {
        std::vector<std::jthread> threads;
        guarded([&] {
            for (std::size_t i = 1; i < tasks.size(); ++i) {
                threads.emplace_back(guarded, std::cref(tasks[i]));
            }
            tasks.at(0)();
        });
    }
    if (failure) {
        std::rethrow_exception(failure);
    }
    if (interrupted) {
        throw Interrupted();
    }
}

}  // namespace vidlang::ffmpeg
