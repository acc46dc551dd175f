#pragma once

#include <opencv2/core/utility.hpp>
#include <opencv2/core/utils/logger.hpp>

#include <sstream>

namespace support {

/// Bits, so that they name any set of engines.
enum Engines
{
    kNoEngine = 0,
    kStreaming = 1,
    kBoxFilter = 2,
    kBothEngines = 3
};

/// Sets cv::useOptimized() for a scope, and at its end fails the test unless OpenCV's logger has named
/// exactly the expected engines. Only one thread may call filters meanwhile.
class OnEngine
{
public:
    /// Selects and expects kStreaming or kBoxFilter.
    explicit OnEngine(Engines engine);
    OnEngine(const OnEngine&) = delete;
    ~OnEngine();

    /// For data that the streaming engine leaves to the other. It has no effect where that one was selected.
    void expectInstead(Engines engines)
    {
        expected_ = selected_ == kStreaming || engines == kNoEngine ? engines : expected_;
    }

    std::string log() const { return log_.str(); }

private:
    Engines selected_, expected_;
    std::ostringstream log_;
    bool wasOptimized_ = cv::useOptimized();
    cv::utils::logging::LogLevel level_;
    std::streambuf* out_;
};

} // namespace support
