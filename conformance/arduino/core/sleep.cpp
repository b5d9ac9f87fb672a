// Firmware for Linux boards waits with the C library's functions. These take their place, so that the
// wait passes in virtual time and the panel sees it. Windows headers define some of them inline.
#ifndef _WIN32

#include "../link/board.h"

#include <time.h>
#include <unistd.h>

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): each C library has its own names.
unsigned sleep(unsigned seconds) {
    epdsim::pass_time(seconds * epdsim::SECOND);
    return 0;
}

int usleep(useconds_t microseconds) {
    epdsim::pass_time(microseconds * epdsim::MICROSECOND);
    return 0;
}

int nanosleep(const timespec *time, timespec * /*left*/) {
    epdsim::pass_time(time->tv_sec * epdsim::SECOND + time->tv_nsec);
    return 0;
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)

#endif
