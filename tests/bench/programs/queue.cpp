#include "twin.h"

namespace {
struct Customer {
    int need = 0;
    Customer* behind = nullptr;
};
struct Queue {
    Customer *first = nullptr, *last = nullptr;
    int length = 0;
    bool isEmpty() const { return first == nullptr; }
    int size() const { return length; }
    void join(int need) {
        auto* customer = new Customer{need};
        (isEmpty() ? first : last->behind) = customer;
        last = customer;
        length++;
    }
    int serve() {
        const Customer* served = first;
        const int need = served->need;
        first = served->behind;
        delete served;
        length--;
        return need;
    }
};
} // namespace

int main() {
    const int room = readInteger();
    int seed = 1, work = 0;
    Queue queue;
    for (int steps = readInteger(); steps > 0; steps--) {
        seed = (seed * 1103 + 12345) % 1000003;
        if (queue.size() < room && seed % 5 < 3)
            queue.join(seed % 100);
        else if (!queue.isEmpty())
            work = (work * 3 + queue.serve()) % 1000003;
    }
    while (!queue.isEmpty()) queue.serve();
    printLine(work);
}
