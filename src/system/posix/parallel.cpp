#include "system/parallel.h"

#include "system/process.h"

#include <pthread.h>
#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>
#include <vector>

namespace floorc::system {
namespace {

struct SharedWork {
    const std::function<void(std::size_t)>& work;
    std::size_t count;
    std::atomic<std::size_t> next = 0;
    std::mutex mutex{};
    std::exception_ptr firstException{};
};

void* takeWork(void* address) {
    SharedWork& shared = *static_cast<SharedWork*>(address);
    try {
        for (std::size_t number = shared.next++; number < shared.count; number = shared.next++)
            shared.work(number);
    } catch (...) {
        shared.next = shared.count;
        const std::lock_guard lock(shared.mutex);
        if (!shared.firstException) shared.firstException = std::current_exception();
    }
    return nullptr;
}

} // namespace

int coreCount() {
#ifdef CPU_COUNT
    if (cpu_set_t allowed; sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
#endif
    return static_cast<int>(std::max(sysconf(_SC_NPROCESSORS_ONLN), 1L));
}

void forEachInParallel(std::size_t count, int workers, const std::function<void(std::size_t)>& work) {
    SharedWork shared{work, count};
    const std::size_t wanted = std::min(count, static_cast<std::size_t>(std::max(workers, 1)));
    std::vector<pthread_t> threads;
    threads.reserve(wanted);

    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, deepStackBytes);
    pthread_t thread{};
    while (threads.size() < wanted && pthread_create(&thread, &attributes, takeWork, &shared) == 0)
        threads.push_back(thread);
    pthread_attr_destroy(&attributes);

    if (threads.empty()) takeWork(&shared);
    for (const pthread_t started : threads) pthread_join(started, nullptr);
    if (shared.firstException) std::rethrow_exception(shared.firstException);
}

} // namespace floorc::system
