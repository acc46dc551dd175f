// The simulated tasks as C functions, which tasks.py calls through ctypes. They keep their state between
// calls, and are for one thread.

#include "report/refinement/refiner.hpp"

#include <map>

namespace {

using namespace report;

Split scenes;
std::vector<Task> tasks;
/// By task, and by whether the scenes are the scored ones. Making an input can take longer than refining it.
std::map<std::pair<int, bool>, std::vector<Given>> inputs;

/// Runs `work`, and returns null, or the message of what it threw. No exception may reach Python.
template <class Work>
const char* failureOf(const Work& work)
{
    static std::string message;
    try
    {
        work();
        return nullptr;
    }
    catch (const std::exception& error)
    {
        message = error.what();
        return message.c_str();
    }
}

} // namespace

extern "C" {

/// Loads the scenes and the tasks of "matte" or "depth". Returns null, or why it failed.
const char* loadTasks(const char* feature, const char* dataFolder)
{
    return failureOf([&] {
        const bool matte = std::string(feature) == "matte";
        const std::string data = dataFolder;
        scenes = matte ? matteScenesIn(data + "/matting") : depthScenesIn(data + "/depth");
        tasks = matte ? matteTasks() : depthTasks();
        inputs.clear();
    });
}

/// Null beyond the last task.
const char* taskName(int task)
{
    return static_cast<size_t>(task) < tasks.size() ? tasks[task].name.c_str() : nullptr;
}

/// Sets `error` to the task's mean error on the fitted or the scored scenes. Returns null, or why it failed.
const char* measureTask(int task, int scored, double* error)
{
    return failureOf([&] {
        const MapKind kind = tasks.at(task).kind;
        std::vector<Given>& given = inputs[{task, scored != 0}];
        if (given.empty())
            given = degraded(scored ? scenes.scored : scenes.fitted, tasks[task].degradation);
        *error = refinedError(kind, given);
    });
}
}
