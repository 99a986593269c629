// A handler that throws, in a program that also calls from a static constructor and destructor.
#include <iostream>
#include <stdexcept>

#include "../programs/small_fit.h"

static struct Outside {
    Outside() { require_working(); }
    ~Outside() { require_working(); }
} outside_main;

int main()
{
    int caught = 0;

    for (int i = 0; i < 100; i++) {
        NagError fail;
        SmallFit f;

        INIT_FAIL(fail);
        fail.handler = [](char *message, int, char *) { throw std::runtime_error(message); };
        try {
            small_fit(&f, 0, &fail);
        } catch (const std::runtime_error &error) {
            caught += strstr(error.what(), "n = 0") != nullptr;
        }
        require_working();
    }
    REQUIRE(caught == 100);
    std::cout << "done\n";
}
