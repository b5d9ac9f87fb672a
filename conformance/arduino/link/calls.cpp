// Everything but this folder is compiled with -finstrument-functions, so the compiler calls the two hooks
// below round each function. That is far quicker than unwinding the stack for each byte.
#include "calls.h"

#include "guard.h"
#include "pipe.h"

#include <stdlib.h>

// NOLINTBEGIN(bugprone-reserved-identifier): the compiler chooses these names.
extern "C" void __cyg_profile_func_enter(void *function, void *call_site);
extern "C" void __cyg_profile_func_exit(void *function, void *call_site);
// NOLINTEND(bugprone-reserved-identifier)

// The command finds this in the executable's symbols, and so learns where the system loaded it.
extern "C" void epdsim_anchor() {}

namespace epdsim {

volatile uint32_t function_calls = 0;
volatile uint32_t board_calls = 0;

namespace {

bool has_started = false;

uintptr_t call_sites[MAX_DEPTH];
size_t depth = 0;

uintptr_t told[MAX_DEPTH];
size_t told_depth = 0;

// Drivers are global objects whose constructors may use the board, so this cannot wait for main().
void start() {
    has_started = true;
    open_pipes();
    atexit(flush_pipe);
    start_guard();
    Message(Op::Hello).number(reinterpret_cast<uintptr_t>(&epdsim_anchor)).tell();
    flush_pipe();
}

}  // namespace

void tell_calls() {
    board_calls = board_calls + 1;
    tell_calls(call_sites, depth < MAX_DEPTH ? depth : MAX_DEPTH);
}

void tell_calls_and(uintptr_t address) {
    const size_t level = depth < MAX_DEPTH ? depth : MAX_DEPTH - 1;
    call_sites[level] = address;
    tell_calls(call_sites, level + 1);
}

void tell_calls(const uintptr_t *addresses, size_t count) {
    size_t kept = 0;
    while (kept < count && kept < told_depth && told[kept] == addresses[kept]) {
        kept++;
    }
    if (kept == count && kept == told_depth) {
        return;
    }
    Message message(Op::Stack);
    message.byte(static_cast<uint8_t>(kept)).byte(static_cast<uint8_t>(count - kept));
    for (size_t level = kept; level < count; level++) {
        told[level] = addresses[level];
        message.number(addresses[level]);
    }
    told_depth = count;
    message.tell();
}

}  // namespace epdsim

// NOLINTNEXTLINE(bugprone-reserved-identifier)
void __cyg_profile_func_enter(void * /*function*/, void *call_site) {
    using namespace epdsim;
    if (!has_started) {
        start();
    }
    if (depth < MAX_DEPTH) {
        call_sites[depth] = reinterpret_cast<uintptr_t>(call_site);
    }
    depth++;
    function_calls = function_calls + 1;
}

// NOLINTNEXTLINE(bugprone-reserved-identifier)
void __cyg_profile_func_exit(void * /*function*/, void *call_site) {
    using namespace epdsim;
    if (depth > MAX_DEPTH) {
        depth--;
        return;
    }
    // An exception or a longjmp leaves functions without calling this hook.
    for (size_t level = depth; level > 0; level--) {
        if (call_sites[level - 1] == reinterpret_cast<uintptr_t>(call_site)) {
            depth = level - 1;
            return;
        }
    }
}
