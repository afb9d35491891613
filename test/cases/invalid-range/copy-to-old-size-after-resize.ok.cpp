#include <algorithm>
#include <cassert>
#include <string>
#include <vector>

void append(std::vector<char>& buffer, const std::string& chunk) {
    const auto used = buffer.size();
    buffer.resize(used + chunk.size());
    std::copy(chunk.begin(), chunk.end(), buffer.begin() + used);
}
int main() { std::vector<char> b; append(b, "ab"); append(b, "c"); assert(b.size() == 3); }
