#include <cassert>
#include <cstdint>
#include <string>
#include <vector>

void writePacket(std::vector<std::uint8_t>& out, const std::string& payload) {
    out.resize(2);
    std::uint8_t* header = &out[0];
    out.insert(out.end(), payload.begin(), payload.end()); // BUG
    header[0] = 0x7e; // BUG
    header[1] = static_cast<std::uint8_t>(payload.size()); // BUG
}
int main() { std::vector<std::uint8_t> o; writePacket(o, "hello"); assert(o.at(1) == 5); }
