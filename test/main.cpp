#include "support/plain_threads.hpp"

#include <gtest/gtest.h>
#include <opencv2/core/utils/logger.hpp>

#include <cstdlib>

int main(int argc, char** argv)
{
    testing::InitGoogleTest(&argc, argv);
    // Many tests use data that does not fit its range on purpose.
    cv::utils::logging::setLogLevel(cv::utils::logging::LOG_LEVEL_ERROR);
    if (std::getenv("EPGIF_PLAIN_THREADS"))
        support::usePlainThreads();
    return RUN_ALL_TESTS();
}
