// Preloaded, this shows every file as another machine's mount may: with other inode and device numbers, and with
// times in steps of 100 ns.

#include <fcntl.h>
#include <sys/stat.h>

extern "C" int stat_on_other_mount(const char* path, struct stat* status) __asm__("stat");

extern "C" int stat_on_other_mount(const char* path, struct stat* status) {
    const int result = fstatat(AT_FDCWD, path, status, 0);
    if (result == 0) {
        status->st_ino += 1000;
        status->st_dev += 1;
        status->st_mtim.tv_nsec -= status->st_mtim.tv_nsec % 100;
        status->st_ctim.tv_nsec -= status->st_ctim.tv_nsec % 100;
    }
    return result;
}
