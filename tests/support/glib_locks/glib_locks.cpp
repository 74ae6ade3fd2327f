// Preloaded, this tells ThreadSanitizer of GLib's locks, which use futexes that it cannot see. Without that, all that
// one GStreamer thread hands to another is reported as a race. tests/README.md has the command.

#include <dlfcn.h>
#include <gst/gst.h>

namespace {

/// Null in a program that was built without the sanitizer.
using Annotation = void (*)(void*);

template <class Function>
Function* found(void* scope, const char* name) {
    return reinterpret_cast<Function*>(dlsym(scope, name));
}

const Annotation tsan_acquire = found<void(void*)>(RTLD_DEFAULT, "__tsan_acquire");
const Annotation tsan_release = found<void(void*)>(RTLD_DEFAULT, "__tsan_release");

void note(Annotation annotation, void* address) {
    if (annotation != nullptr) {
        annotation(address);
    }
}

}  // namespace

#define REAL(name)                                                         \
    [] {                                                                   \
        static auto* const real = found<decltype(name)>(RTLD_NEXT, #name); \
        return real;                                                       \
    }()

extern "C" {

void g_mutex_lock(GMutex* mutex) {
    REAL(g_mutex_lock)(mutex);
    note(tsan_acquire, mutex);
}

gboolean g_mutex_trylock(GMutex* mutex) {
    const gboolean locked = REAL(g_mutex_trylock)(mutex);
    note(locked ? tsan_acquire : nullptr, mutex);
    return locked;
}

void g_mutex_unlock(GMutex* mutex) {
    note(tsan_release, mutex);
    REAL(g_mutex_unlock)(mutex);
}

void g_cond_wait(GCond* cond, GMutex* mutex) {
    note(tsan_release, mutex);
    REAL(g_cond_wait)(cond, mutex);
    note(tsan_acquire, mutex);
}

gboolean g_cond_wait_until(GCond* cond, GMutex* mutex, gint64 end_time) {
    note(tsan_release, mutex);
    const gboolean signalled = REAL(g_cond_wait_until)(cond, mutex, end_time);
    note(tsan_acquire, mutex);
    return signalled;
}

}  // extern "C"
