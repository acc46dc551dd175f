// Writes the reference images again: ./run golden

#include "golden/golden.hpp"

#include <opencv2/imgcodecs.hpp>

#include <iostream>

namespace {

bool store(const cv::Mat& values, double levelsPerUnit, const std::string& file)
{
    cv::Mat levels;
    values.convertTo(levels, CV_16U, levelsPerUnit, golden::kOffset * levelsPerUnit);
    const bool written = cv::imwrite(file, levels, {cv::IMWRITE_PNG_COMPRESSION, 9});
    std::cout << (written ? "" : "cannot write ") << file << '\n';
    return written;
}

} // namespace

int main()
{
    bool written = true;
    for (const golden::Case& each : golden::cases())
        written &=
            store(reference::guided(support::toUnit(each.guide), support::toUnit(each.src), each.options),
                  golden::kLevelsPerUnit, each.file);
    for (const golden::Snapshot& each : golden::snapshots())
        written &= store(each.run(), golden::kSnapshotLevelsPerUnit, each.file());
    return written ? 0 : 1;
}
