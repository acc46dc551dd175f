#include "support/plain_threads.hpp"

#include <gtest/gtest.h>

#include <cstdlib>

int main(int argc, char** argv)
{
    testing::InitGoogleTest(&argc, argv);
    if (std::getenv("EPGIF_PLAIN_THREADS"))
        support::usePlainThreads();
    return RUN_ALL_TESTS();
}
