// ./run on a system whose packages are too old. Scripts stand in for apt and dpkg.

#include "support/images.hpp"
#include "support/programs.hpp"

namespace {

using namespace support;

class RunScript : public Programs
{
protected:
    /// Runs ./run on a system that has no package installed, and offers OpenCV `version`. apt-get logs its
    /// arguments, and fails to install.
    int runOn(const std::string& version, const std::string& arguments)
    {
        folder.write("apt-cache", "#!/bin/sh\necho '  Candidate: " + version + "'");
        folder.write("apt-get", "#!/bin/sh\necho \"$@\" >>apt.log; [ \"$1\" = update ]");
        folder.write("dpkg-query", "#!/bin/sh\nexit 1");
        folder.write("sudo", "#!/bin/sh\nexec \"$@\"");
        return execute("chmod +x apt-cache apt-get dpkg-query sudo; : >apt.log; unset OpenCV_DIR\n"
                       "PATH=$PWD:$PATH EPGIF_BUILD_DIR=$PWD/build '" +
                       sourcePath("run") + "' " + arguments);
    }

    std::string aptLog() const { return readFile(folder / "apt.log"); }
};

TEST_F(RunScript, RefusesAnOldOpenCVBeforeInstallingAnything)
{
    for (const char* word : {"demo", "build", "test"})
    {
        EXPECT_EQ(runOn("4.5.4+dfsg-9ubuntu4", word), 1);
        EXPECT_TRUE(contains(err, "this system has OpenCV 4.5.4, and epgif needs 4.6"));
        EXPECT_FALSE(contains(aptLog(), "install"));
    }
}

TEST_F(RunScript, InstallsOnlyOpenCVAndACompilerForTheDemo)
{
    for (const char* version : {"4.6.0+dfsg-13.1ubuntu1", "4.10.0+dfsg-5"})
    {
        runOn(version, "demo");
        EXPECT_TRUE(contains(aptLog(), "--no-install-recommends g++ cmake make libopencv-dev\n"));
    }
}

TEST_F(RunScript, TakesTheUsersOwnOpenCVOnAnOldSystem)
{
    runOn("4.5.4+dfsg-9ubuntu4", "build -DOpenCV_DIR=/opt/opencv");
    EXPECT_TRUE(contains(aptLog(), "--no-install-recommends g++ cmake make\n"));
}

} // namespace
