#include "support/engines.hpp"

#include <gtest/gtest.h>

#include <iostream>

namespace support {

namespace logging = cv::utils::logging;

OnEngine::OnEngine(Engines engine)
    : selected_(engine), expected_(engine), level_(logging::setLogLevel(logging::LOG_LEVEL_DEBUG)),
      out_(std::cout.rdbuf(log_.rdbuf()))
{
    cv::setUseOptimized(engine == kStreaming);
}

OnEngine::~OnEngine()
{
    cv::setUseOptimized(wasOptimized_);
    logging::setLogLevel(level_);
    std::cout.rdbuf(out_);
    const auto ran = [&](const char* words, Engines engine) {
        return log().find(words) == std::string::npos ? 0 : engine;
    };
    EXPECT_EQ(ran("epgif: streaming engine", kStreaming) | ran("epgif: boxFilter engine", kBoxFilter),
              expected_)
        << log().substr(0, 400);
}

} // namespace support
