#include <cassert>
#include <stack>

bool add(std::stack<long>& operands) {
  if (operands.empty()) return false;
  long rhs = operands.top();
  operands.pop();
  long lhs = operands.top();  // BUG
  operands.pop();  // BUG
  operands.push(lhs + rhs);
  return true;
}
int main() { std::stack<long> s; s.push(1); assert(!add(s)); }
