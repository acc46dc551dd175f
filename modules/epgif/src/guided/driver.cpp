#include "guided/driver.hpp"

#include "core/errors.hpp"
#include "guided/resample/shrink.hpp"
#include "guided/run.hpp"
#include "image/arrays.hpp"

#include <opencv2/imgproc.hpp>

namespace cv::epgif {

InputOptions Driver::inputOptions() const
{
    return {parameters.get(kGuideRange), parameters.get(kSourceRange), parameters.getInt(kGuideMode),
            takesColorGuide};
}

int Driver::scaledRadius() const
{
    const int radius = parameters.getInt(kRadius);
    return std::max(cvRound(radius * parameters.get(kScale)), std::min(radius, 1));
}

Job Driver::jobFor(const Problem& problem, int radius) const
{
    return makeJob(problem, radius, parameters.get(kLambda),
                   parameters.get(kWindowBorder) == WINDOW_REFLECTED);
}

Job Driver::scaledJob(const Problem& problem) const
{
    // A window of one pixel returns the source at any scale.
    const double scale = scaledRadius() == 0 ? 1 : parameters.get(kScale);
    const Size size(std::max(cvRound(problem.size().width * scale), 1),
                    std::max(cvRound(problem.size().height * scale), 1));
    return jobFor(shrink(problem, size, INTER_LINEAR), scaledRadius());
}

/// Saved files hold these, in this order.
std::vector<double> Driver::statisticsSettings(int radius, double guideRange) const
{
    std::vector<double> settings = method.statisticsKey();
    settings.insert(settings.begin(), {static_cast<double>(radius), parameters.get(kWindowBorder),
                                       parameters.get(kScale), guideRange});
    return settings;
}

void Driver::apply(InputArray guide, InputArray src, InputArray valid, OutputArray dst, int dDepth) const
{
    guardMemory([&] {
        const Problem problem = acceptProblem(guide, src, valid, inputOptions());
        Job job = scaledJob(problem);
        job.statistics = frozen.rowsFor(problem, statisticsSettings(job.radius, problem.declaredGuideRange));
        runJob(method, job, problem, dst, dDepth);
    });
}

void Driver::upsample(InputArray guide, InputArray src, InputArray valid, OutputArray dst, int dDepth) const
{
    guardMemory([&] {
        InputOptions options = inputOptions();
        options.upsampling = true;
        const Problem problem = acceptProblem(guide, src, valid, options);
        // A low-resolution pixel stands for its whole area, and so must the guide's.
        Job job = jobFor(shrink(problem, problem.size(), INTER_AREA), parameters.getInt(kRadius));
        job.statistics = frozen.rowsFor(problem, statisticsSettings(job.radius, problem.declaredGuideRange));
        runUpsampling(method, job, problem, dst, dDepth);
    });
}

FrozenStatistics Driver::freeze(InputArray guide) const
{
    return guardMemory([&] {
        const Mat image = acceptImage(guide, "guide");
        const auto measure = [&](int mode) {
            InputOptions options = inputOptions();
            options.guideMode = mode;
            options.sourceRange = 0; // It is not the guide's, although the guide stands in for a source here.
            return method.measure(scaledJob(acceptProblem(noArray(), image, noArray(), options)));
        };
        FrozenStatistics result;
        if (method.statisticsPerChannel() == 0)
            return result;
        result.settings = statisticsSettings(scaledRadius(), parameters.get(kGuideRange));
        result.channels = measure(GUIDE_PER_CHANNEL);
        // Whether a call uses the channels or the luma depends on its source.
        if (image.channels() >= 2 && image.channels() <= 4)
            result.luma = measure(GUIDE_GRAY);
        return result;
    });
}

int Driver::tileMargin() const
{
    const double scale = parameters.get(kScale);
    const int reach = method.reach(scaledRadius());
    // Interpolating the lines reaches one more small pixel.
    return scale == 1 ? reach : cvCeil(std::min<double>((reach + 1) / scale, kMaxSide));
}

} // namespace cv::epgif
