#include <doctest/doctest.h>

#include <algorithm>
#include <array>

#include "dsp/algebra.hpp"
#include "dsp/autoregressive.hpp"
#include "dsp/emd.hpp"
#include "dsp/extrema.hpp"
#include "dsp/principal_signal.hpp"
#include "support/signals.hpp"

using namespace eupnea::dsp;
using namespace eupnea::test;
using doctest::Approx;

TEST_CASE("local maxima leave out the ends, and count a flat top once") {
  const std::array values{5, 1, 2, 2, 0, 0, 3, 1, 4};
  CHECK(local_maxima(values) == std::vector<std::size_t>{3, 6});
  CHECK(local_maxima(values, -1) == std::vector<std::size_t>{1, 5, 7});
}

TEST_CASE("the vertex of a parabola is exact, either way up") {
  for (const double sign : {1.0, -1.0}) {
    const Vertex vertex =
        vertex_at(sampled(5, 1, [&](double x) { return 7 - sign * (x - 2.3) * (x - 2.3); }), 2);
    CHECK(vertex.position == Approx(2.3));
    CHECK(vertex.value == Approx(7));
  }
}

TEST_CASE("empirical mode decomposition separates two tones, the faster first") {
  const auto modes =
      intrinsic_modes(sampled(900, 300, [](double t) { return sine(15, t) + 2 * sine(2, t); }), 2);
  REQUIRE(modes.size() == 2);
  for (std::size_t i = 300; i < 600; ++i) {
    const double t = static_cast<double>(i) / 300;
    CHECK(std::abs(modes[0][i] - sine(15, t)) < 0.1);
    CHECK(std::abs(modes[1][i] - 2 * sine(2, t)) < 0.2);
  }
  CHECK(intrinsic_modes(sampled(50, 1, [](double t) { return t * t; }), 3).empty());
}

TEST_CASE("the Yule-Walker model and its poles are those of SciPy's solve_toeplitz and NumPy's roots") {
  const auto a = yule_walker(sampled(240, 1,
                                     [](double i) {
                                       return std::sin(0.3 * i) + 0.5 * std::sin(0.55 * i + 1) +
                                              0.2 * std::sin(i * i * 0.1);
                                     }),
                             8);
  const std::array expected{-1.001718774, -0.164888222, 0.137002510,  0.307619598,
                            0.045085338,  -0.038605221, -0.105501870, 0.100375775};
  REQUIRE(a.size() == expected.size());
  for (std::size_t i = 0; i < a.size(); ++i) CHECK(a[i] == Approx(expected[i]).epsilon(1e-7));

  const auto roots = polynomial_roots(a);
  REQUIRE(roots.size() == 8);
  using Complex = std::complex<double>;
  for (const Complex pole : {Complex(0.889806695, 0.325490877), Complex(0.492610191, -0.405145493),
                             Complex(-0.232398318, 0.683382077), Complex(-0.649159181, 0.325777005)}) {
    CHECK(
        std::any_of(roots.begin(), roots.end(), [&](Complex root) { return std::abs(root - pole) < 1e-6; }));
  }
  CHECK(yule_walker(std::vector<double>(240), 8).empty());
}

TEST_CASE("a first-order model has its textbook spectrum") {
  CHECK(autoregressive_power(std::array{-0.5}, 0) == Approx(4));
  CHECK(autoregressive_power(std::array{-0.5}, 0.25) == Approx(0.8));
}

TEST_CASE("the nearest rotation is never a reflection") {
  const Matrix3 turn = nearest_rotation({{{0, -3, 0}, {2, 0, 0}, {0, 0, -0.1}}});
  CHECK(turn[0][1] == Approx(-1));
  CHECK(turn[1][0] == Approx(1));
  CHECK(turn[2][2] == Approx(1));
}

TEST_CASE("the principal signal recovers what several signals share") {
  PrincipalSignal principal(3, 240, false);
  for (int i = 0; i < 1200; ++i) {
    const double shared = sine(0.25, i / 4.0);
    const double other = 0.5 * sine(0.6, i / 4.0);
    const double out = principal(std::array{0.6 * shared, -0.8 * shared, other});
    if (i > 400) CHECK(std::abs(out - shared) < 0.02);
  }
  CHECK(std::isnan(principal(std::array{std::nan(""), std::nan(""), std::nan("")})));
}
