#include "guard.h"

#include "calls.h"
#include "pipe.h"

#include <signal.h>
#include <stdlib.h>

#ifdef _WIN32
#include <windows.h>
#else
#include <sys/time.h>
#include <unwind.h>
#endif

namespace epdsim {
namespace {

// In the order of `Crash` in wire.rs.
enum class Crash : uint8_t { Memory, Arithmetic, Instruction, Abort };

constexpr int TICK_MS = 100;
// The processor time for which a program may call nothing at all, as in `while (1);`,
constexpr int BARE_LOOP_TICKS = 12;
// and for which it may compute without using the board.
constexpr int COMPUTING_TICKS = 100;

// Whether the program has stopped getting anywhere. It is asked once a tick.
bool is_spinning() {
    static uint32_t last_function_calls = 0;
    static uint32_t last_board_calls = 0;
    static int bare_ticks = 0;
    static int computing_ticks = 0;
    bare_ticks = function_calls == last_function_calls ? bare_ticks + 1 : 0;
    computing_ticks = board_calls == last_board_calls ? computing_ticks + 1 : 0;
    last_function_calls = function_calls;
    last_board_calls = board_calls;
    return computing_ticks >= COMPUTING_TICKS ||
           (bare_ticks >= BARE_LOOP_TICKS && computing_ticks >= BARE_LOOP_TICKS);
}

void tell_crash(Crash crash) {
    tell_calls();
    Message(Op::Crashed).byte(static_cast<uint8_t>(crash)).tell();
    flush_pipe();
}

void tell_spinning() {
    tell_calls();
    Message(Op::Spinning).tell();
    flush_pipe();
}

}  // namespace

#ifdef _WIN32

namespace {

HANDLE main_thread = nullptr;

// Adds the instruction at fault to the calls. The command takes every address for a return address.
[[noreturn]] void end_at(uintptr_t instruction) {
    tell_calls_and(instruction + 1);
    flush_pipe();
    _Exit(EXIT_FAILURE);
}

LONG WINAPI on_exception(EXCEPTION_POINTERS *exception) {
    switch (exception->ExceptionRecord->ExceptionCode) {
    case EXCEPTION_ACCESS_VIOLATION:
    case EXCEPTION_STACK_OVERFLOW:
        tell_crash(Crash::Memory);
        break;
    case EXCEPTION_INT_DIVIDE_BY_ZERO:
    case EXCEPTION_INT_OVERFLOW:
        tell_crash(Crash::Arithmetic);
        break;
    case EXCEPTION_ILLEGAL_INSTRUCTION:
        tell_crash(Crash::Instruction);
        break;
    default:
        return EXCEPTION_CONTINUE_SEARCH;
    }
    end_at(reinterpret_cast<uintptr_t>(exception->ExceptionRecord->ExceptionAddress));
}

void on_abort(int /*signal*/) {
    tell_crash(Crash::Abort);
    constexpr DWORD MAX_FRAMES = 60;
    void *innermost_first[MAX_FRAMES];
    uintptr_t outermost_first[MAX_FRAMES];
    const size_t count = CaptureStackBackTrace(0, MAX_FRAMES, innermost_first, nullptr);
    for (size_t level = 0; level < count; level++) {
        outermost_first[level] = reinterpret_cast<uintptr_t>(innermost_first[count - 1 - level]);
    }
    tell_calls(outermost_first, count);
    flush_pipe();
    _Exit(EXIT_FAILURE);
}

uint64_t processor_ms() {
    FILETIME created, exited, kernel, user;
    GetThreadTimes(main_thread, &created, &exited, &kernel, &user);
    constexpr uint64_t UNITS_IN_MS = 10000;
    return (static_cast<uint64_t>(user.dwHighDateTime) << 32 | user.dwLowDateTime) / UNITS_IN_MS;
}

DWORD WINAPI watch(void * /*unused*/) {
    do {
        const uint64_t next_tick = processor_ms() + TICK_MS;
        while (processor_ms() < next_tick) {
            // A thread with no stack left even for the handler is ended without its process.
            if (WaitForSingleObject(main_thread, TICK_MS / 4) == WAIT_OBJECT_0) {
                tell_crash(Crash::Memory);
                _Exit(EXIT_FAILURE);
            }
        }
    } while (!is_spinning());
    SuspendThread(main_thread);
    CONTEXT context = {};
    context.ContextFlags = CONTEXT_CONTROL;
    GetThreadContext(main_thread, &context);
    tell_spinning();
#if defined(__x86_64__)
    end_at(context.Rip);
#elif defined(__i386__)
    end_at(context.Eip);
#else
    end_at(context.Pc);
#endif
}

}  // namespace

void start_guard() {
    main_thread = OpenThread(THREAD_ALL_ACCESS, FALSE, GetCurrentThreadId());
    // The handler needs some stack even when the crash is that the stack has run out.
    ULONG reserved_bytes = 1 << 16;
    SetThreadStackGuarantee(&reserved_bytes);
    SetErrorMode(SEM_NOGPFAULTERRORBOX);
    AddVectoredExceptionHandler(1, on_exception);
    signal(SIGABRT, on_abort);
    CreateThread(nullptr, 0, watch, nullptr, 0, nullptr);
}

#else

namespace {

// Filled from its end, so that the outermost call comes first.
uintptr_t unwound[MAX_DEPTH];
size_t unwound_from = MAX_DEPTH;

_Unwind_Reason_Code note_frame(_Unwind_Context *frame, void * /*unused*/) {
    // The command takes every address for a return address, but the interrupted one is exact.
    int is_exact = 0;
    const uintptr_t address = _Unwind_GetIPInfo(frame, &is_exact);
    unwound[--unwound_from] = is_exact != 0 ? address + 1 : address;
    return unwound_from == 0 ? _URC_END_OF_STACK : _URC_NO_REASON;
}

// The hooks know the function but not the line within it, which unwinding adds. That may fail on a
// wrecked stack, so it comes last.
[[noreturn]] void end_with_exact_place() {
    _Unwind_Backtrace(note_frame, nullptr);
    tell_calls(unwound + unwound_from, MAX_DEPTH - unwound_from);
    flush_pipe();
    _Exit(EXIT_FAILURE);
}

void on_crash(int signal_number) {
    switch (signal_number) {
    case SIGFPE:
        tell_crash(Crash::Arithmetic);
        break;
    case SIGILL:
    case SIGTRAP:
        tell_crash(Crash::Instruction);
        break;
    case SIGABRT:
        tell_crash(Crash::Abort);
        break;
    default:
        tell_crash(Crash::Memory);
    }
    end_with_exact_place();
}

void on_tick(int /*signal_number*/) {
    if (is_spinning()) {
        tell_spinning();
        end_with_exact_place();
    }
}

void handle(int signal_number, void (*handler)(int)) {
    struct sigaction action = {};
    action.sa_handler = handler;
    action.sa_flags = SA_ONSTACK | SA_RESTART;
    sigfillset(&action.sa_mask);
    sigaction(signal_number, &action, nullptr);
}

}  // namespace

void start_guard() {
    // The handlers have a stack of their own, since the crash may be that the program's has run out.
    static char handler_stack[1 << 18];
    stack_t stack = {};
    stack.ss_sp = handler_stack;
    stack.ss_size = sizeof handler_stack;
    sigaltstack(&stack, nullptr);

    const int crashes[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGABRT};
    for (const int crash : crashes) {
        handle(crash, on_crash);
    }

    // This timer counts processor time, so a busy machine is not taken for a stuck program.
    handle(SIGPROF, on_tick);
    itimerval timer = {};
    timer.it_interval.tv_usec = TICK_MS * 1000L;
    timer.it_value = timer.it_interval;
    setitimer(ITIMER_PROF, &timer, nullptr);
}

#endif

}  // namespace epdsim
