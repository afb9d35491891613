#include <vector>

std::vector<int> deltas(const std::vector<int>& readings)
{
    std::vector<int> out;
    for (int i = 0; i < (int)readings.size(); i++)
        out.push_back(readings[i] - readings[i - 1]); // BUG
    return out;
}
int main() { deltas({1, 2}); }
