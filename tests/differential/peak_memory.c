/* QEMU plugin: prints the most memory that QEMU and its guest have had, as "VmHWM: N kB", to stderr at the
 * end. What wait4 reports will not do, as it also counts the process that started QEMU. Debian ships no
 * plugin header, so the one entry point is declared here. */
#include <stdint.h>
#include <stdio.h>
#include <string.h>

void qemu_plugin_register_atexit_cb(uint64_t id, void (*)(uint64_t, void*), void*);

int qemu_plugin_version = 1;

static void print_peak(uint64_t id, void* unused) {
    FILE* status = fopen("/proc/self/status", "r");
    if (!status) return;
    for (char line[256]; fgets(line, sizeof line, status);)
        if (strncmp(line, "VmHWM:", strlen("VmHWM:")) == 0) fputs(line, stderr);
    fclose(status);
}

int qemu_plugin_install(uint64_t id, const void* info, int argc, char** argv) {
    qemu_plugin_register_atexit_cb(id, print_peak, NULL);
    return 0;
}
