#include "backends/core/base/deep_stack.h"

#include <exception>
#include <memory>
#include <system_error>

#include <pthread.h>

namespace vidlang {
namespace {

/// Address space only: pages are committed as the recursion reaches them.
constexpr std::size_t deep_stack_bytes = std::size_t{384} << 20;
thread_local bool stack_is_deep = false;

struct DeepCall {
    const std::function<void()>* work;
    std::exception_ptr failure;
};

void* run_deep_call(void* argument) {
    auto& call = *static_cast<DeepCall*>(argument);
    stack_is_deep = true;
    try {
        (*call.work)();
    } catch (...) {
        call.failure = std::current_exception();
    }
    return nullptr;
}

void check_thread_call(int status) {
    if (status != 0) {
        throw std::system_error(status, std::generic_category(), "cannot start a thread");
    }
}

}  // namespace

void on_deep_stack(const std::function<void()>& work) {
    if (stack_is_deep) {
        work();
        return;
    }
    pthread_attr_t attributes;
    check_thread_call(pthread_attr_init(&attributes));
    const std::unique_ptr<pthread_attr_t, int (*)(pthread_attr_t*)> owner(&attributes, pthread_attr_destroy);
    check_thread_call(pthread_attr_setstacksize(&attributes, deep_stack_bytes));
    DeepCall call{&work, nullptr};
    pthread_t thread{};
    check_thread_call(pthread_create(&thread, &attributes, run_deep_call, &call));
    check_thread_call(pthread_join(thread, nullptr));
    if (call.failure) {
        std::rethrow_exception(call.failure);
    }
}

}  // namespace vidlang
