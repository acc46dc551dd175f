#include "core/pages.hpp"

#include <gtest/gtest.h>

namespace {

using namespace cv;
using epgif::newPlane;
using epgif::PlanePool;

TEST(PlanePool, LendsAPlaneAgainOnlyOnceItIsFree)
{
    PlanePool pool;
    Mat kept;
    const uchar* freed = nullptr;
    {
        const PlanePool::Scope scope(pool);
        kept = newPlane({9, 7});
        freed = newPlane({9, 7}).data;
        EXPECT_NE(freed, kept.data);
    }
    const Mat outside = newPlane({9, 7});
    EXPECT_EQ(outside.u->refcount, 1);
    Mat again;
    {
        const PlanePool::Scope scope(pool);
        again = newPlane({9, 7});
        EXPECT_EQ(again.data, freed);
    }
    const UMatData* const record = again.u;
    EXPECT_EQ(record->refcount, 2);
    pool = {};
    EXPECT_EQ(record->refcount, 1);
}

TEST(PlanePool, LendsTheLeastPlaneThatIsLargeEnoughAsAnImageOfItsOwn)
{
    PlanePool pool;
    const PlanePool::Scope scope(pool);
    const uchar *larger = nullptr, *large = nullptr;
    {
        const Mat first = newPlane({12, 10}), second = newPlane({10, 10});
        larger = first.data;
        large = second.data;
    }
    const Mat lent = newPlane({5, 9}, CV_64F);
    EXPECT_EQ(lent.data, large);
    EXPECT_TRUE(lent.isContinuous() && !lent.isSubmatrix());
    EXPECT_NE(newPlane({5, 5}).data, larger);
    EXPECT_EQ(newPlane({5, 9}, CV_64F).data, larger);
}

} // namespace
