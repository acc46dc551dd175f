// Built against a release and against today's library, from the interface of the first release alone.
//
//     saved_filters save PHOTO FOLDER    writes filters of every kind, and the pictures that they give
//     saved_filters open PHOTO FOLDER    opens those files, and fails unless they give the same pictures

#include <opencv2/epgif.hpp>
#include <opencv2/imgcodecs.hpp>

#include <iostream>
#include <map>

namespace {

using namespace cv;
using namespace cv::epgif;

/// A user's own guided filter, which must still compile.
class Unfiltered : public LocalLinearFilter
{
public:
    void apply(InputArray /*guide*/, InputArray src, OutputArray dst, int dDepth) const override
    {
        src.getMat().convertTo(dst, dDepth);
    }
    void applyMasked(InputArray guide, InputArray src, InputArray /*valid*/, OutputArray dst,
                     int dDepth) const override
    {
        apply(guide, src, dst, dDepth);
    }
    void upsample(InputArray guide, InputArray src, OutputArray dst, InputArray /*valid*/,
                  int dDepth) const override
    {
        apply(guide, src, dst, dDepth);
    }
    void freezeStatistics(InputArray /*guide*/) override {}
    void releaseStatistics() override {}
    bool hasFrozenStatistics() const override { return false; }
    int getTileMargin() const override { return 0; }
#define UNUSED_PARAMETER(Type, name)                                                                         \
    void set##name(Type /*value*/) override {}                                                               \
    Type get##name() const override                                                                          \
    {                                                                                                        \
        return 0;                                                                                            \
    }
    UNUSED_PARAMETER(int, Radius)
    UNUSED_PARAMETER(double, Lambda)
    UNUSED_PARAMETER(double, GuideRange)
    UNUSED_PARAMETER(double, SourceRange)
    UNUSED_PARAMETER(int, WindowBorder)
    UNUSED_PARAMETER(int, GuideMode)
    UNUSED_PARAMETER(double, Scale)
};

/// By file name: each filter as it is, and each guided one frozen, also with no parameter at its default.
std::map<String, Ptr<Filter>> filtersToSave(const Mat& frozenOn)
{
    std::map<String, Ptr<Filter>> filters;
    for (const String& name : getFilterNames())
    {
        filters[name + ".xml"] = createFilter(name);
        const auto frozen = createFilter(name).dynamicCast<LocalLinearFilter>(),
                   tuned = createFilter(name).dynamicCast<LocalLinearFilter>();
        if (!frozen)
            continue;
        tuned->setRadius(5);
        tuned->setLambda(0.3);
        tuned->setGuideRange(200);
        tuned->setSourceRange(300);
        tuned->setWindowBorder(WINDOW_REFLECTED);
        tuned->setGuideMode(GUIDE_GRAY);
        tuned->setScale(0.5);
        if (const auto epgif = tuned.dynamicCast<EPGIF>())
        {
            epgif->setWeighting(WEIGHTING_VARIANCE);
            epgif->setEdgeSlope(SLOPE_FITTED);
            epgif->setWeightingSigma(1);
        }
        if (const auto skwgif = tuned.dynamicCast<SKWGIF>())
            skwgif->setEpsilon(1e-3);
        frozen->freezeStatistics(frozenOn);
        tuned->freezeStatistics(frozenOn);
        filters[name + "-frozen.yml"] = frozen;
        filters[name + "-tuned.json"] = tuned;
    }
    return filters;
}

Mat picturesBy(const Filter& filter, const Mat& photo)
{
    Mat alone, joint, green, both;
    extractChannel(photo, green, 1);
    filter.apply(noArray(), photo, alone, CV_32F);
    filter.apply(photo, green, joint, CV_32F);
    hconcat(alone.reshape(1), joint, both);
    return both;
}

/// The files' names, with a picture for each.
std::map<String, Mat> useFiles(bool saving, const Mat& photo, const String& folder)
{
    const Mat view = photo(Rect(100, 60, 160, 120));
    std::map<String, Mat> pictures;
    for (const auto& [name, filter] : filtersToSave(photo))
    {
        if (saving)
            filter->save(folder + name);
        pictures[name] = picturesBy(*(saving ? filter : loadFilter(folder + name)), view);
    }
    const auto throughFile = [&](Algorithm& algorithm, const String& name) {
        if (saving)
            algorithm.save(folder + name);
        else
            algorithm.read(FileStorage(folder + name, FileStorage::READ).getFirstTopLevelNode());
    };
    const auto dropIn = createGuidedFilter(view, saving ? 3 : 9, saving ? 50 : 1, saving ? 0.5 : 1);
    throughFile(*dropIn, "drop-in.yml");
    dropIn->filter(view, pictures["drop-in.yml"], CV_32F);
    const auto fusion = saving ? createExposureFusion(FUSION_KOU2017, createWGIF(2)) : createExposureFusion();
    throughFile(*fusion, "fusion.yml");
    fusion->process(std::vector<Mat>{view / 2, view * 2}, pictures["fusion.yml"]);
    pictures["fusion.yml"] *= 255;
    extractDetail(view, pictures["own-filter"], makePtr<Unfiltered>());
    return pictures;
}

} // namespace

int main(int argc, char** argv)
{
    CV_Assert(argc == 4);
    const bool saving = argv[1] == String("save");
    const String folder = argv[3] + String("/");
    FileStorage expected(folder + "pictures.yml.gz", saving ? FileStorage::WRITE_BASE64 : FileStorage::READ);
    int index = 0;
    double worst = 0;
    for (const auto& [name, picture] : useFiles(saving, imread(argv[2]), folder))
    {
        const String key = format("picture%d", index++);
        if (saving)
        {
            expected << key << picture;
            continue;
        }
        const double difference = norm(picture, expected[key].mat(), NORM_INF) / 255;
        worst = std::max(worst, difference);
        if (!checkRange(picture) || difference > 5e-4)
            CV_Error(Error::StsError, format("%s gives another picture, by %g", name.c_str(), difference));
    }
    if (!saving)
        std::cout << index << " saved objects give the same pictures, within " << worst << '\n';
}
