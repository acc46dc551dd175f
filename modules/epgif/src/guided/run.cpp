#include "guided/run.hpp"

#include "guided/resample/enlarge.hpp"
#include "image/output.hpp"

namespace cv::epgif {
namespace {

/// For data that fills [0, 1]: a few hundred times the rounding error of a variance.
constexpr double kLeastLambda = 1e-12;

void producePixels(const Method& method, const Job& job, Mat& image)
{
    std::vector<Mat> outputs{image};
    if (method.stream(job, Product::Pixels, outputs))
        return;
    method.fit(job, [&](int channel, const std::vector<Plane>& guides, const Lines& lines) {
        Mat1d result = lines.intercept.clone();
        for (size_t i = 0; i < guides.size(); ++i)
            result += lines.slopes[i].mul(guides[i].values);
        job.problem.source.store(result, channel, image);
    });
}

std::vector<Mat> produceLines(const Method& method, const Job& job)
{
    std::vector<Mat> outputs(job.problem.guidesOf(0).size() + 1);
    for (Mat& output : outputs)
        output.create(job.problem.size(), CV_32FC(job.problem.source.channels()));
    if (method.stream(job, Product::Lines, outputs))
        return outputs;
    method.fit(job, [&](int channel, const std::vector<Plane>& guides, const Lines& lines) {
        for (size_t i = 0; i < outputs.size(); ++i)
            insertChannel(Mat1f(i < guides.size() ? lines.slopes[i] : lines.intercept), outputs[i], channel);
    });
    return outputs;
}

void passThroughSource(std::vector<Mat>& lines, const Problem& problem)
{
    for (int group = 0; group < problem.groups(); ++group)
    {
        const std::vector<Plane> guides = guidePlanes(problem, group);
        for (int c = problem.sourcesOf(group).start; c < problem.sourcesOf(group).end; ++c)
        {
            Plane rest = problem.source.plane(c);
            Mat coefficient;
            for (size_t i = 0; i < guides.size(); ++i)
            {
                extractChannel(lines[i], coefficient, c);
                rest.values -= guides[i].values.mul(Mat1d(coefficient));
            }
            extractChannel(lines.back(), coefficient, c);
            Mat1f(rest.values).copyTo(coefficient, rest.known.empty() ? Mat() : Mat(rest.known > 0));
            insertChannel(coefficient, lines.back(), c);
        }
    }
}

Output outputFor(const Problem& full, OutputArray dst, int dDepth)
{
    return {dst,
            full.guide.pixels.size(),
            resultType(full.source.pixels, dDepth),
            {full.guide.pixels, full.source.pixels, full.source.valid}};
}

} // namespace

Job makeJob(const Problem& problem, int radius, double lambda, bool reflected)
{
    const double spread = problem.guide.spread;
    return {problem, radius, std::max({lambda, kLeastLambda * spread * spread, 1e-200}), reflected, {}};
}

void runJob(const Method& method, const Job& job, const Problem& full, OutputArray dst, int dDepth)
{
    Output output = outputFor(full, dst, dDepth);
    if (job.problem.size() == output.image().size())
        producePixels(method, job, output.image());
    else
        applyEnlarged(produceLines(method, job), job.problem, full.guide, output.image());
    output.commit();
}

void runUpsampling(const Method& method, const Job& job, const Problem& full, OutputArray dst, int dDepth)
{
    Output output = outputFor(full, dst, dDepth);
    std::vector<Mat> lines = produceLines(method, job);
    passThroughSource(lines, job.problem);
    applyEnlarged(lines, job.problem, full.guide, output.image());
    output.commit();
}

} // namespace cv::epgif
