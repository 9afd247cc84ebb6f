/* The program is recursive. With the GNU C library it gets a large stack, and an overflow is reported. */
#ifdef __GLIBC__
#include <ucontext.h>

static char *stack;

static void check_stack(void) {
    if ((uintptr_t)__builtin_frame_address(0) < (uintptr_t)stack + 65536) fail(0, "stack overflow");
}

int main(void) {
    static ucontext_t context;
    static size_t size = 944 << 20;
    while (size > 0 && !(stack = malloc(size))) size /= 2;
    getcontext(&context);
    context.uc_stack.ss_sp = stack;
    context.uc_stack.ss_size = size;
    makecontext(&context, run, 0);
    return setcontext(&context);
}
#else
static void check_stack(void) {}

int main(void) { run(); }
#endif
