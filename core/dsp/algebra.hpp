#pragma once

#include <array>
#include <complex>
#include <span>
#include <vector>

// Eigen's decompositions behind plain types, so that only one file pays for compiling them.

namespace eupnea::dsp {

/// Indexed by row, then column.
using Matrix3 = std::array<std::array<double, 3>, 3>;

/// Solves A x = b, for a symmetric and positive definite A, given row by row. Empty if it is not.
std::vector<double> solve_positive_definite(std::span<const double> a, std::span<const double> b);

/// The roots of z^n + c[0] z^(n-1) + ... + c[n-1]. Empty if the iteration fails.
std::vector<std::complex<double>> polynomial_roots(std::span<const double> c);

/// The rotation Q that maximises the trace of Q'M: U V' from the singular value decomposition of M, with
/// the weakest axis turned over if that would be a reflection.
Matrix3 nearest_rotation(const Matrix3& m);

}  // namespace eupnea::dsp
