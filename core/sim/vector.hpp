#pragma once

#include <cmath>

namespace eupnea::sim {

/// In Frank's axes: X to the subject's left, Y to the feet, Z to the back.
struct Vector {
  double x = 0;
  double y = 0;
  double z = 0;
};

constexpr Vector operator+(const Vector& a, const Vector& b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
constexpr Vector operator*(double k, const Vector& v) { return {k * v.x, k * v.y, k * v.z}; }
constexpr double dot(const Vector& a, const Vector& b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
constexpr Vector cross(const Vector& a, const Vector& b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

/// Rodrigues' rotation about an axis of unit length.
inline Vector rotated(const Vector& v, const Vector& axis, double angle_rad) {
  const double cosine = std::cos(angle_rad);
  return cosine * v + std::sin(angle_rad) * cross(axis, v) + (1 - cosine) * dot(axis, v) * axis;
}

}  // namespace eupnea::sim
