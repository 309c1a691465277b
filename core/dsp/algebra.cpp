#include "dsp/algebra.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <Eigen/SVD>

namespace eupnea::dsp {

std::vector<double> solve_positive_definite(std::span<const double> a, std::span<const double> b) {
  const Eigen::Index size = std::ssize(b);
  const Eigen::LDLT<Eigen::MatrixXd> factors(Eigen::MatrixXd::Map(a.data(), size, size));
  if (factors.info() != Eigen::Success || !(factors.vectorD().array() > 0).all()) return {};
  const Eigen::VectorXd x = factors.solve(Eigen::VectorXd::Map(b.data(), size));
  return {x.begin(), x.end()};
}

std::vector<std::complex<double>> polynomial_roots(std::span<const double> c) {
  // They are the eigenvalues of the companion matrix, which is in Hessenberg form already.
  const Eigen::Index size = std::ssize(c);
  Eigen::MatrixXd companion = Eigen::MatrixXd::Zero(size, size);
  companion.row(0) = -Eigen::RowVectorXd::Map(c.data(), size);
  companion.diagonal(-1).setOnes();
  Eigen::RealSchur<Eigen::MatrixXd> schur(size);
  schur.computeFromHessenberg(companion, companion, false);
  if (schur.info() != Eigen::Success) return {};

  // A real root stands on the diagonal, and a complex pair as a block of two by two.
  const Eigen::MatrixXd& t = schur.matrixT();
  std::vector<std::complex<double>> roots;
  for (Eigen::Index i = 0; i < size; ++i) {
    if (i + 1 == size || t(i + 1, i) == 0) {
      roots.emplace_back(t(i, i));
      continue;
    }
    const double middle = (t(i, i) + t(i + 1, i + 1)) / 2;
    const double half_gap = t(i, i) - middle;
    const double imaginary = std::sqrt(std::abs(half_gap * half_gap + t(i, i + 1) * t(i + 1, i)));
    roots.emplace_back(middle, imaginary);
    roots.emplace_back(middle, -imaginary);
    ++i;
  }
  return roots;
}

Matrix3 nearest_rotation(const Matrix3& m) {
  const Eigen::Matrix3d matrix{
      {m[0][0], m[0][1], m[0][2]}, {m[1][0], m[1][1], m[1][2]}, {m[2][0], m[2][1], m[2][2]}};
  const Eigen::JacobiSVD<Eigen::Matrix3d> svd(matrix, Eigen::ComputeFullU | Eigen::ComputeFullV);
  Eigen::Matrix3d u = svd.matrixU();
  if (u.determinant() * svd.matrixV().determinant() < 0) u.col(2) *= -1;
  const Eigen::Matrix3d q = u * svd.matrixV().transpose();
  return {{{q(0, 0), q(0, 1), q(0, 2)}, {q(1, 0), q(1, 1), q(1, 2)}, {q(2, 0), q(2, 1), q(2, 2)}}};
}

}  // namespace eupnea::dsp
