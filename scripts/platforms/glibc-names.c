// The names that a glibc build of Node or of libstdc++ uses, and that musl lacks. fcntl64 is left
// out on purpose: an addon that needs it must fail here, as it does on Alpine.
#include <locale.h>
#include <pthread.h>
#include <stdlib.h>
#include <sys/random.h>
#include <time.h>

// Zero is the cautious value of each: there may be threads, and the processor has no extensions.
char __libc_single_threaded;
void *__libc_stack_end;
unsigned __cpu_model[4];

// These serve backtraces, coroutines and optional fast paths. Their callers cope without them.
#define ALWAYS(result, name) long name() { return result; }
ALWAYS(0, __cpu_indicator_init)
ALWAYS(0, __cxa_thread_atexit_impl)
ALWAYS(0, backtrace)
ALWAYS(0, backtrace_symbols)
ALWAYS(0, makecontext)
ALWAYS(-1, getcontext)
ALWAYS(-1, setcontext)
ALWAYS(-1, _dl_find_object)

const char *no_libc_version(void) { return ""; }

unsigned arc4random(void) {
  unsigned value;
  if (getrandom(&value, sizeof value, 0) != sizeof value) abort();
  return value;
}

int __register_atfork(void (*prepare)(void), void (*parent)(void), void (*child)(void)) {
  return pthread_atfork(prepare, parent, child);
}

size_t __strftime_l(char *to, size_t size, const char *format, const struct tm *time, locale_t in) {
  return strftime_l(to, size, format, time, in);
}
