// Random mixes of the features against the reference, to catch faults between features that each work alone.

#include "support/filters.hpp"

#include <opencv2/imgproc.hpp>

#include <cstdlib>

namespace {

using namespace cv;
using namespace support;

enum class Task
{
    Apply,
    Upsample,
    Detail,
    LumaDetail
};
enum class Guide
{
    Omitted,
    SameBuffer,
    Copy,
    Grey,
    Color
};
enum class Missing
{
    None,
    Mask,
    Weights,
    NaN
};
enum class Container
{
    Mat,
    Roi,
    UMat,
    Planes
};

/// How a picture in [0, 1] is stored.
struct Units
{
    int depth;
    double range, offset;
    bool declared; ///< Whether the filter has to be told the range.

    Mat store(const Mat& unit) const
    {
        Mat image;
        unit.convertTo(image, depth, range, offset);
        return image;
    }

    Mat toUnit(const Mat& image) const
    {
        Mat unit;
        image.convertTo(unit, CV_64F, 1 / range, -offset / range);
        return unit;
    }

    /// Whether the module rounds such an image to its own depth when it shrinks it or takes its luma.
    bool rounds() const { return depth == CV_8U || depth == CV_16U; }
};

constexpr Units kUnits[] = {{CV_8U, 255, 0, false},  {CV_8U, 200, 20, true},      {CV_16U, 65535, 0, false},
                            {CV_16U, 4095, 0, true}, {CV_16S, 2000, -1000, true}, {CV_32F, 1, 0, false},
                            {CV_32F, 255, 0, true},  {CV_64F, 2, 1e8, true}};

/// One call, drawn from a seed.
class Case
{
public:
    explicit Case(int seed) : random_(seed * 7919 + 1), seed_(seed)
    {
        options_ = {kBoxFilters[seed % 6], 1 + pick(3),  std::pow(10.0, -pick(4)),
                    pick(2) == 0,          pick(4) == 0, pick(2) == 0};
        call_ = static_cast<Task>(std::max(pick(6) - 2, 0));
        guideKind_ = isEnhancing() ? Guide::Omitted
                                   : static_cast<Guide>(call_ == Task::Upsample ? 3 + pick(2) : pick(5));
        sourceUnits_ = kUnits[pick(8)];
        guideUnits_ = isSelfGuided() ? sourceUnits_ : kUnits[pick(8)];
        holes_ = static_cast<Missing>(pick(sourceUnits_.depth >= CV_32F ? 4 : 3));
        channels_ = 1 + 2 * pick(2);
        mode_ = std::array{epgif::GUIDE_AUTO, epgif::GUIDE_GRAY, epgif::GUIDE_COLOR}[pick(3)];
        halved_ = pick(3) == 0;
        frozen_ = pick(2) == 0;
        container_ = static_cast<Container>(pick(4));
        // Enhancement filters an unrounded luma, but freezing measures a rounded one, so they would differ.
        // And enhancement takes no mask: its holes are transparent pixels.
        frozen_ &= !(call_ == Task::LumaDetail && sourceUnits_.rounds());
        holes_ = isEnhancing() && holes_ == Missing::Weights ? Missing::Mask : holes_;
        hasAlpha_ = isEnhancing() ? holes_ == Missing::Mask || pick(2) == 0
                                  : guideKind_ == Guide::Color && mode_ != epgif::GUIDE_AUTO && pick(2) == 0;
        // freezeStatistics() takes no mask, so it sees only holes that are NaN or transparent.
        frozen_ &=
            !(isSelfGuided() && !isEnhancing() && (holes_ == Missing::Mask || holes_ == Missing::Weights));
        drawImages();
    }

    std::string describe() const
    {
        return format("seed %d: %s r=%d call %d guide %d %s, source %s x%d, holes %d mode %d halved %d "
                      "frozen %d alpha %d container %d",
                      seed_, options_.name.c_str(), options_.radius, static_cast<int>(call_),
                      static_cast<int>(guideKind_), depthToString(guideUnits_.depth),
                      depthToString(sourceUnits_.depth), channels_, static_cast<int>(holes_), mode_, halved_,
                      frozen_, hasAlpha_, static_cast<int>(container_));
    }

    /// In [0, 1] units.
    Mat result() const
    {
        const auto filter = makeFilter(options_);
        filter->setGuideMode(mode_);
        filter->setScale(halved_ ? 0.5 : 1);
        filter->setRadius(options_.radius * (halved_ && call_ != Task::Upsample ? 2 : 1));
        // An image that guides itself needs only one of the two ranges.
        if (sourceUnits_.declared && (!isSelfGuided() || seed_ % 4 < 2))
            filter->setSourceRange(sourceUnits_.range);
        if (guideUnits_.declared && (!isSelfGuided() || seed_ % 4 >= 2))
            filter->setGuideRange(guideUnits_.range);
        const Mat src = isEnhancing() ? withAlpha(source_, valid_) : source_,
                  guide = isSelfGuided() ? src : withAlpha(guide_, {});
        if (frozen_)
            filter->freezeStatistics(guide);

        const Holder source(src, container_),
            steering(guideKind_ == Guide::Omitted ? Mat() : guide.clone(), container_);
        const Mat mask = holes_ == Missing::Weights ? weights_ : (holes_ == Missing::Mask ? valid_ : Mat());
        Mat dst;
        if (isEnhancing())
        {
            epgif::extractDetail(source.array(), dst, filter, call_ == Task::LumaDetail);
            return Units{CV_64F, sourceUnits_.range, 0, false}.toUnit(dst);
        }
        if (call_ == Task::Upsample)
            filter->upsample(steering.array(), source.array(), dst, mask, CV_64F);
        else
            filter->applyMasked((guideKind_ == Guide::SameBuffer ? source : steering).array(), source.array(),
                                mask, dst, CV_64F);
        return sourceUnits_.toUnit(dst);
    }

    Mat expected() const
    {
        Mat src = source_, guide = isSelfGuided() ? source_ : guide_;
        Units sourceUnits = sourceUnits_, guideUnits = guideUnits_;
        if (call_ == Task::LumaDetail && channels_ == 3)
        {
            sourceUnits = guideUnits = {CV_64F, 1, 0, false};
            guide = src = lumaOf(sourceUnits_.toUnit(source_));
        }
        const bool paired = mode_ == epgif::GUIDE_AUTO && guide.channels() == src.channels();
        const bool color =
            guide.channels() == 3 && !paired &&
            (mode_ == epgif::GUIDE_COLOR || (mode_ == epgif::GUIDE_AUTO && options_.name == "gif"));
        if (guide.channels() == 3 && !paired && !color)
            guide = lumaOf(guide);

        const bool masked = holes_ != Missing::None;
        const Mat X = sourceUnits.toUnit(src).setTo(NAN, valid_ == 0);
        const Mat G =
            isSelfGuided() ? guideUnits.toUnit(guide).setTo(NAN, valid_ == 0) : guideUnits.toUnit(guide);
        reference::Options options = options_;
        if (holes_ == Missing::Weights)
            options.weights = weights_;
        Mat1d none, guideWeights = isSelfGuided() && guide.channels() == channels_ ? options.weights : none;
        const auto shrink = [](const Mat& stored, const Units& units, bool holed, const Mat& unit, Size size,
                               int how, Mat1d& weights) {
            if (holed || !units.rounds())
                return reference::shrunk(unit, size, how, weights);
            Mat small;
            resize(stored, small, size, 0, 0, how);
            return units.toUnit(small);
        };
        if (call_ == Task::Upsample)
            return reference::upsampled(G, shrink(guide, guideUnits, false, G, X.size(), INTER_AREA, none), X,
                                        options, color);

        Mat base;
        if (halved_)
        {
            const Mat smallG = shrink(guide, guideUnits, masked && isSelfGuided(), G, X.size() / 2,
                                      INTER_LINEAR, guideWeights);
            const Mat smallX =
                shrink(src, sourceUnits, masked, X, X.size() / 2, INTER_LINEAR, options.weights);
            base = reference::subsampled(G, X, smallG, smallX, options, color);
        }
        else
            base = reference::guided(G, X, options, color);
        return isEnhancing() ? Mat(X - base).setTo(0, holes_ == Missing::Mask ? Mat(valid_ == 0)
                                                                              : Mat::zeros(X.size(), CV_8U))
                             : base;
    }

private:
    /// An image in one of the containers.
    class Holder
    {
    public:
        Holder(const Mat& image, Container container)
            : container_(image.empty() ? Container::Mat : container), mat_(image)
        {
            if (container_ == Container::Roi)
                mat_ = repeat(image, 3, 3)(Rect(Point(image.size()), image.size()));
            if (container_ == Container::UMat)
                image.copyTo(device_);
            if (container_ == Container::Planes)
                split(image, planes_);
        }

        _InputArray array() const
        {
            return container_ == Container::UMat
                       ? _InputArray(device_)
                       : (container_ == Container::Planes ? _InputArray(planes_) : _InputArray(mat_));
        }

    private:
        Container container_;
        Mat mat_;
        UMat device_;
        std::vector<Mat> planes_;
    };

    int pick(int count) { return static_cast<int>(random_(count)); }
    bool isEnhancing() const { return call_ == Task::Detail || call_ == Task::LumaDetail; }
    bool isSelfGuided() const { return guideKind_ < Guide::Grey; }

    static Mat lumaOf(const Mat& colour)
    {
        Mat luma;
        if (colour.depth() == CV_8U || colour.depth() == CV_16U)
            cvtColor(colour, luma, COLOR_BGR2GRAY);
        else
        {
            colour.convertTo(luma, CV_64F);
            transform(luma.clone(), luma, Matx13d(0.114, 0.587, 0.299));
        }
        return luma;
    }

    /// Opaque where `visible` is, or everywhere.
    Mat withAlpha(const Mat& colour, const Mat& visible) const
    {
        if (!hasAlpha_)
            return colour;
        Mat alpha(colour.size(), colour.depth(), Scalar(1)), image;
        if (!visible.empty() && holes_ == Missing::Mask)
            alpha.setTo(0, visible == 0);
        merge(std::vector{colour, alpha}, image);
        return image;
    }

    void drawImages()
    {
        const Size size(2 * (8 + pick(10)), 2 * (6 + pick(6))),
            guideSize = call_ == Task::Upsample ? size * 2 + Size(pick(9), pick(9)) : size;
        const auto crop = [&](int which, int channels, Size cropSize) {
            static const Mat photos[] = {photo("chelsea.png", CV_64FC3), photo("coffee.png", CV_64FC3)};
            const Mat colour = photos[which](Rect(Point(pick(300), pick(200)), cropSize));
            return channels == 1 ? lumaOf(colour) : colour;
        };
        source_ = sourceUnits_.store(crop(0, channels_, size));
        guide_ = guideUnits_.store(crop(1, guideKind_ == Guide::Color ? 3 : 1, guideSize));
        valid_ = noise(size, CV_8U, seed_ + 1) >= (holes_ == Missing::None ? 0 : 20 + pick(40));
        if (holes_ != Missing::None)
            valid_.at<uchar>(pick(size.height), pick(size.width)) = 0;
        weights_ = Mat(noise(size, CV_32F, seed_ + 2) * 0.9 + 0.1).setTo(0, valid_ == 0);
        source_.setTo(holes_ == Missing::NaN ? NAN : -9999, valid_ == 0);
    }

    RNG random_;
    int seed_;
    reference::Options options_;
    Task call_;
    Guide guideKind_;
    Units sourceUnits_{}, guideUnits_{};
    Missing holes_;
    int channels_, mode_;
    bool halved_, frozen_, hasAlpha_;
    Container container_;
    Mat source_, guide_, valid_, weights_;
};

TEST(Combinations, OfAllFeaturesMatchTheReference)
{
    // Set EPGIF_CASES to run more cases.
    const char* wanted = std::getenv("EPGIF_CASES");
    for (int seed = 0; seed < (wanted ? std::stoi(wanted) : 600); ++seed)
    {
        const Case each(seed);
        const Mat expected = each.expected();
        for (const Engines which : {kStreaming, kBoxFilter})
        {
            SCOPED_TRACE(each.describe());
            const OnEngine engine(which);
            EXPECT_LE(maxDifference(each.result(), expected), kAccuracy) << epgif::getEngineName();
        }
    }
}

} // namespace
