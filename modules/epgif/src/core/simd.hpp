// This file is part of OpenCV project.
// It is subject to the license terms in the LICENSE file found in the top-level directory
// of this distribution and at http://opencv.org/license.html.

#pragma once

// The vector types of all kernels: OpenCV's universal intrinsics, spelled the same way in every OpenCV
// version.
//
// Every kernel header is compiled once for each instruction set, and keeps its code in an unnamed namespace:
// an inline function that the linker could share would carry wide instructions into baseline code. For the
// same reason, kernels call nothing from the standard library.

#ifndef __OPENCV_BUILD
// OpenCV's own build sets these macros from the compiler's flags. Outside its tree we must.
#ifdef __AVX2__
#include <immintrin.h>
#define CV_SSE3 1
#define CV_SSSE3 1
#define CV_SSE4_1 1
#define CV_SSE4_2 1
#define CV_AVX 1
#define CV_AVX2 1
#define CV_FMA3 1
#endif
#ifdef __AVX512BW__
#define CV_AVX_512F 1
#define CV_AVX_512CD 1
#define CV_AVX_512BW 1
#define CV_AVX_512DQ 1
#define CV_AVX_512VL 1
#define CV_AVX512_SKX 1
#endif
#endif

// The kernels need vectors of doubles, of a width that is known at compile time. A CPU without them, such as
// 32-bit ARM or RISC-V, gets OpenCV's emulation of 128-bit vectors in plain C++.
#include <opencv2/core/cvdef.h>
#if !CV_SSE2 && !CV_VSX && !(CV_NEON && (defined __aarch64__ || defined _M_ARM64))
#define CV_FORCE_SIMD128_CPP
#include <opencv2/core.hpp> // The emulation uses it, but does not include it.
#endif

#include <opencv2/core/hal/intrin.hpp>
#include <opencv2/core/version.hpp>

#include <cstddef>

// EPGIF_KERNEL inlines everything that a kernel calls. Sanitized builds do without: with their checks in
// every inlined copy, the kernels would take many minutes to compile.
#if defined __GNUC__ && !defined EPGIF_SANITIZED
#define EPGIF_KERNEL __attribute__((flatten))
#define EPGIF_UNROLL _Pragma("GCC unroll 4")
#define EPGIF_UNROLL_FULLY _Pragma("GCC unroll 32")
#define EPGIF_KEEP_LOOP _Pragma("GCC unroll 1") // GCC would unroll a short loop first, and not vectorise it.
#else
#define EPGIF_KERNEL
#define EPGIF_UNROLL
#define EPGIF_UNROLL_FULLY
#define EPGIF_KEEP_LOOP
#endif

#if CV_VERSION_MAJOR == 4 && CV_VERSION_MINOR < 9
#define EPGIF_BINARY(name, symbol, a, b) ((a)symbol(b))
#else
#define EPGIF_BINARY(name, symbol, a, b) name(a, b)
#endif

namespace cv::epgif {
namespace {

inline constexpr int kLanes = CV_SIMD_WIDTH / sizeof(float);

/// The position of an element in a row. An int would have to be widened for each address.
using Offset = std::ptrdiff_t;

inline v_float32 broadcast(float x)
{
    return vx_setall_f32(x);
}
inline v_float64 broadcast(double x)
{
    return vx_setall_f64(x);
}
inline v_int32 broadcast(int x)
{
    return vx_setall_s32(x);
}

/// kLanes numbers: one register, or two for doubles.
template <class T, class Register>
struct Vector
{
    using Scalar = T;
    static constexpr int kStep = CV_SIMD_WIDTH / sizeof(T), kParts = kLanes / kStep;

    // Copied register by register. GCC would copy a struct of trivial ones through memory, 8 or 16 bytes at a
    // time, and then stall on loading them.
    Vector() = default;
    Vector(const Vector& other) { *this = other; }
    Vector& operator=(const Vector& other) // NOLINT(bugprone-unhandled-self-assignment): it owns nothing.
    {
        for (int i = 0; i < kParts; ++i)
            v[i] = other.v[i];
        return *this;
    }

    /// The vector whose register i is `part(i)`.
    template <class Part>
    static Vector from(const Part& part)
    {
        Vector result;
        for (int i = 0; i < kParts; ++i)
            result.v[i] = part(i);
        return result;
    }

    static Vector all(T x)
    {
        return from([&](int) { return broadcast(x); });
    }

    Register v[kParts];
};

using Floats = Vector<float, v_float32>;
using Doubles = Vector<double, v_float64>;
using Ints = Vector<int, v_int32>; ///< Arithmetic wraps around.

/// A vector of `Type` whose register i is `expression`.
#define EPGIF_EACH(Type, expression) Type::from([&](int i) { return expression; })

inline Floats load(const float* p)
{
    return EPGIF_EACH(Floats, vx_load(p + i * Floats::kStep));
}
inline Doubles load(const double* p)
{
    return EPGIF_EACH(Doubles, vx_load(p + i * Doubles::kStep));
}
inline Ints load(const int* p)
{
    return EPGIF_EACH(Ints, vx_load(p + i * Ints::kStep));
}
inline Doubles loadAsDoubles(const float* p)
{
#if CV_SIMD_WIDTH == 32 && CV_AVX2 // GCC converts straight from memory only with this intrinsic.
    return EPGIF_EACH(Doubles, v_float64(_mm256_cvtps_pd(_mm_loadu_ps(p + i * Doubles::kStep))));
#else
    return EPGIF_EACH(Doubles, v_cvt_f64(vx_load_low(p + i * Doubles::kStep)));
#endif
}

template <class V>
void store(typename V::Scalar* p, const V& a)
{
    for (int i = 0; i < V::kParts; ++i)
        v_store(p + i * V::kStep, a.v[i]);
}

#define EPGIF_OPERATOR(symbol, name)                                                                         \
    template <class V, int = V::kParts>                                                                      \
    V operator symbol(const V& a, const V& b)                                                                \
    {                                                                                                        \
        return EPGIF_EACH(V, EPGIF_BINARY(name, symbol, a.v[i], b.v[i]));                                    \
    }
EPGIF_OPERATOR(+, v_add)
EPGIF_OPERATOR(-, v_sub)
EPGIF_OPERATOR(*, v_mul)
EPGIF_OPERATOR(/, v_div)
EPGIF_OPERATOR(&, v_and)

/// c - a b, rounded once if kFusesProducts.
inline Floats lessProduct(const Floats& c, const Floats& a, const Floats& b)
{
#if CV_SIMD_WIDTH == 64
    return EPGIF_EACH(Floats, v_float32(_mm512_fnmadd_ps(a.v[i].val, b.v[i].val, c.v[i].val)));
#elif CV_SIMD_WIDTH == 32 && CV_FMA3
    return EPGIF_EACH(Floats, v_float32(_mm256_fnmadd_ps(a.v[i].val, b.v[i].val, c.v[i].val)));
#elif CV_NEON && defined __aarch64__
    return EPGIF_EACH(Floats, v_float32(vfmsq_f32(c.v[i].val, a.v[i].val, b.v[i].val)));
#else
#define EPGIF_ROUNDS_PRODUCTS
    return c - a * b;
#endif
}

#ifdef EPGIF_ROUNDS_PRODUCTS
inline constexpr bool kFusesProducts = false;
#else
inline constexpr bool kFusesProducts = true;
#endif

template <class V>
V larger(const V& a, const V& b)
{
    return EPGIF_EACH(V, v_max(a.v[i], b.v[i]));
}
template <class V>
V smaller(const V& a, const V& b)
{
    return EPGIF_EACH(V, v_min(a.v[i], b.v[i]));
}
inline Floats magnitude(const Floats& a)
{
    return EPGIF_EACH(Floats, v_abs(a.v[i]));
}
inline Floats root(const Floats& a)
{
    return EPGIF_EACH(Floats, v_sqrt(a.v[i]));
}
/// `then` where a < b, which NaN never is.
template <class V>
V ifLess(const V& a, const V& b, const V& then, const V& otherwise)
{
    return EPGIF_EACH(V, v_select(EPGIF_BINARY(v_lt, <, a.v[i], b.v[i]), then.v[i], otherwise.v[i]));
}
inline Floats ifPositive(const Floats& test, const Floats& then, const Floats& otherwise)
{
    return ifLess(Floats::all(0), test, then, otherwise);
}

template <int Bits>
Ints shiftedLeft(const Ints& a)
{
    return EPGIF_EACH(Ints, v_shl<Bits>(a.v[i]));
}
template <int Bits>
Ints shiftedRight(const Ints& a)
{
    return EPGIF_EACH(Ints, v_shr<Bits>(a.v[i]));
}

// min() and max() against a constant, for values that are not NaN. Floats of one sign sort as their bits do,
// so SSE4.1's integer minimum can serve. It has less latency, and leaves the floating-point units free.
#if CV_SSE4_1
inline Floats atMost(const Floats& a, float notNegative)
{
    return EPGIF_EACH(Floats, v_reinterpret_as_f32(v_min(v_reinterpret_as_s32(a.v[i]),
                                                         v_reinterpret_as_s32(broadcast(notNegative)))));
}
inline Floats atLeast(const Floats& a, float bound)
{
    if (bound < 0)
        return EPGIF_EACH(Floats, v_reinterpret_as_f32(v_min(v_reinterpret_as_u32(a.v[i]),
                                                             v_reinterpret_as_u32(broadcast(bound)))));
    return EPGIF_EACH(Floats, v_reinterpret_as_f32(v_max(v_reinterpret_as_s32(a.v[i]),
                                                         v_reinterpret_as_s32(broadcast(bound)))));
}
#else
inline Floats atMost(const Floats& a, float notNegative)
{
    return smaller(a, Floats::all(notNegative));
}
inline Floats atLeast(const Floats& a, float bound)
{
    return larger(a, Floats::all(bound));
}
#endif

inline Ints rounded(const Floats& a)
{
    return EPGIF_EACH(Ints, v_round(a.v[i]));
}
inline Floats toFloats(const Ints& a)
{
    return EPGIF_EACH(Floats, v_cvt_f32(a.v[i]));
}
inline Floats toFloats(const Doubles& a)
{
    return EPGIF_EACH(Floats, v_cvt_f32(a.v[2 * i], a.v[2 * i + 1]));
}
inline Floats toFloats(const Floats& a)
{
    return a;
}
inline Ints bitsOf(const Floats& a)
{
    return EPGIF_EACH(Ints, v_reinterpret_as_s32(a.v[i]));
}
inline Floats fromBits(const Ints& a)
{
    return EPGIF_EACH(Floats, v_reinterpret_as_f32(a.v[i]));
}

inline bool anyLess(const Floats& a, const Floats& b)
{
    return v_check_any(EPGIF_BINARY(v_lt, <, a.v[0], b.v[0]));
}
inline float sumOfLanes(const Floats& a)
{
    return v_reduce_sum(a.v[0]);
}
inline float leastLane(const Floats& a)
{
    return v_reduce_min(a.v[0]);
}
inline int greatestLane(const Ints& a)
{
    return v_reduce_max(a.v[0]);
}

/// Calls `visit(x)` for x from 0 up to `length`, a multiple of 4, with `Unrolled` calls in each round.
template <int Unrolled, class Visit>
void forEachPosition(Offset length, const Visit& visit)
{
    static_assert(4 % Unrolled == 0);
    for (Offset x = 0; x < length; x += Unrolled)
        EPGIF_UNROLL
    for (int i = 0; i < Unrolled; ++i)
        visit(x + i);
}

/// Calls second(offset, first(offset)) for each vector of a row, running `first` on `Group` vectors before
/// `second` takes them. That cuts a long dependency chain in two, so the CPU can overlap neighbouring
/// vectors.
template <int Group, class First, class Second>
void inSteps(Offset length, const First& first, const Second& second)
{
    for (Offset at = 0; at < length * kLanes; at += Group * kLanes)
    {
        decltype(first(0)) held[Group];
        EPGIF_UNROLL
        for (int i = 0; i < Group; ++i)
            held[i] = first(at + i * kLanes);
        EPGIF_UNROLL
        for (int i = 0; i < Group; ++i)
            second(at + i * kLanes, held[i]);
    }
}

/// As inSteps(), for a chain that is too long even for that. Each step runs one group of vectors behind the
/// step before, so it never waits for its input. That pays only for long steps, as their results go through
/// memory.
template <int Group, class First, class Second, class Third>
void inStaggeredSteps(Offset length, const First& first, const Second& second, const Third& third)
{
    decltype(first(0)) early[Group]{};
    decltype(second(0, first(0))) late[Group]{};
    const Offset end = length * kLanes, span = Group * kLanes;
    for (Offset at = 0; at < end + 2 * span; at += span)
    {
        if (at >= 2 * span)
            for (int i = 0; i < Group; ++i)
                third(at - 2 * span + i * kLanes, late[i]);
        if (at >= span && at < end + span)
            for (int i = 0; i < Group; ++i)
                late[i] = second(at - span + i * kLanes, early[i]);
        if (at < end)
            for (int i = 0; i < Group; ++i)
                early[i] = first(at + i * kLanes);
    }
}

inline void prefetch([[maybe_unused]] const void* address)
{
#ifdef __GNUC__
    __builtin_prefetch(address, 0, 2);
#endif
}

inline constexpr float kLog2e = 1.44269504f;

/// 2^x for |x| < 126, to 8e-5 relative: the minimax cubic of the fraction, scaled by the whole part.
inline Floats powerOfTwo(const Floats& x)
{
    // Adding 1.5 * 2^23 rounds to a whole number, and leaves it in the low bits. The 127 is the exponent's
    // bias. Unlike a conversion to ints, these steps fuse with a product before them and a sum after them.
    const Floats rounder = Floats::all(0x1.8p23f + 127), shifted = x + rounder, f = x - (shifted - rounder);
    const Floats cubic =
        ((Floats::all(0.05517167f) * f + Floats::all(0.24261112f)) * f + Floats::all(0.69326099f)) * f +
        Floats::all(0.99992807f);
    return cubic * fromBits(shiftedLeft<23>(bitsOf(shifted)));
}

} // namespace
} // namespace cv::epgif
