#include <cassert>
#include <map>
#include <string>

int distanceBetween(const std::map<std::string, int>& miles, const std::string& from, const std::string& to) {
    auto start = miles.find(from);
    if (start == miles.end()) return -1;
    auto stop = miles.find(to); // BUG
    if (start == miles.end()) return -1;
    return stop->second - start->second; // BUG
}
int main() { assert(distanceBetween({{"a", 1}}, "a", "b") == -1); }
