#include <cassert>
#include <map>

using Row = std::map<int, double>;
struct Matrix { Row upper; Row lower; };
double at(const Matrix& m, int i, bool transposed) {
  if (transposed) {
    const auto cell = m.lower.find(i);
    return cell != m.upper.end() ? cell->second : 0.0;  // BUG
  }
  const auto cell = m.upper.find(i);
  return cell != m.upper.end() ? cell->second : 0.0;
}
int main() { assert(at({}, 1, true) == 0); }
