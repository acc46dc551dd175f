#pragma once

namespace support {

/// Runs cv::parallel_for_ on four std::threads from now on. ThreadSanitizer cannot see how the thread pool of
/// an OpenCV that was built without it synchronises.
void usePlainThreads();

} // namespace support
