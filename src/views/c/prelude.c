#include <ctype.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

/* Every quad has a label, and the program may declare more than it uses. */
#ifdef __GNUC__
#pragma GCC diagnostic ignored "-Wunused-label"
#pragma GCC diagnostic ignored "-Wunused-function"
#pragma GCC diagnostic ignored "-Wunused-parameter"
#pragma GCC diagnostic ignored "-Wunused-variable"
#pragma GCC diagnostic ignored "-Wunused-but-set-variable"
#pragma GCC diagnostic ignored "-Wunused-but-set-parameter"
#pragma GCC diagnostic ignored "-Wtautological-compare"
#endif
#ifdef __clang__
#pragma clang diagnostic ignored "-Wself-assign"
#endif

static void fail(int line, const char *message) {
    fflush(stdout);
    if (line > 0) fprintf(stderr, "%s:%d: runtime error: %s\n", source, line, message);
    else fprintf(stderr, "%s: runtime error: %s\n", source, message);
    exit(3);
}

/* Arithmetic wraps round, which C promises only for unsigned numbers. */
static integer add(integer a, integer b) { return (integer)((natural)a + (natural)b); }
static integer subtract(integer a, integer b) { return (integer)((natural)a - (natural)b); }
static integer multiply(integer a, integer b) { return (integer)((natural)a * (natural)b); }
static integer divide(integer a, integer b) { return b == 0 ? -1 : b == -1 ? subtract(0, a) : a / b; }

static void check_divisor(integer divisor, int line) {
    if (divisor == 0) fail(line, "division by zero");
}

static void check_range(long long value, long long limit, int line) {
    char message[120];
    if (value >= -limit && value <= limit) return;
    sprintf(message, "the value %lld is outside the range %lld to %lld", value, -limit, limit);
    fail(line, message);
}

static void check_output(int result) {
    if (result < 0) fail(0, "cannot write the output");
}

static void print(integer value) { check_output(printf("%lld\n", (long long)value)); }

static void fail_input(int found, int line) {
    char message[80];
    if (found == EOF) fail(line, "bad input: expected an integer, but the input has ended");
    if (!isgraph(found)) fail(line, "bad input: expected an integer");
    sprintf(message, "bad input: expected an integer, but found '%c'", found);
    fail(line, message);
}

static integer input(int line) {
    natural value = 0, greatest = (natural)-1 / 2;
    int c, negative;
    check_output(fflush(stdout));
    do c = getchar();
    while (isspace(c));
    negative = c == '-';
    if (c == '-' || c == '+') c = getchar();
    if (!isdigit(c)) fail_input(c, line);
    for (; isdigit(c); c = getchar()) {
        natural digit = (natural)(c - '0');
        if (value > (greatest + (natural)negative - digit) / 10) fail(line, "bad input: the integer is out of range");
        value = value * 10 + digit;
    }
    ungetc(c, stdin);
    return (integer)(negative ? 0 - value : value);
}

static void program(void);

static void run(void) {
#ifdef SIGPIPE
    signal(SIGPIPE, SIG_IGN);
#endif
    program();
    check_output(fflush(stdout));
    exit(0);
}
