#include <cassert>
#include <cstdio>
#include <cstdlib>
#include <unordered_map>

[[noreturn]] static void fatal(const char* why) { std::puts(why); std::abort(); }
static void unknownOpcode(int) { fatal("unknown opcode"); }
int cycles(const std::unordered_map<int, int>& table, int opcode) {
  auto row = table.find(opcode);
  if (row == table.end()) unknownOpcode(opcode);
  return row->second;
}
int main() { assert(cycles({{1, 4}}, 1) == 4); }
