#include <algorithm>
#include <cassert>
#include <string>

std::string compactIban(std::string iban) {
  std::remove(iban.begin(), iban.end(), ' ');  // BUG
  return iban;
}
int main() { assert(compactIban("DE 12 34") == "DE1234"); }
