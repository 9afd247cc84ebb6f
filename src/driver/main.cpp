#include "driver/driver.h"
#include "driver/process.h"

int main(int argc, char** argv) {
    using namespace floorc::driver;
    return runAsMain([&] { return run(parseOptions({argv + 1, argv + argc})); });
}
