#include <algorithm>
#include <cassert>
#include <vector>

bool cancelPair(std::vector<int>& ledger, int amount) {
  auto debit = std::find(ledger.begin(), ledger.end(), -amount);
  if (debit == ledger.end()) return false;
  auto credit = std::find(debit + 1, ledger.end(), amount);
  if (credit == ledger.end()) return false;
  ledger.erase(credit);
  ledger.erase(debit);
  return true;
}
int main() { std::vector<int> l{-5, 1, 5, 2}; cancelPair(l, 5); assert((l == std::vector<int>{1, 2})); }
