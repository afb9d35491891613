#include <array>
#include <cassert>

int daysInYear()
{
    static constexpr std::array<int, 12> days{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    int total = 0;
    for (int month = 1; month <= 12; ++month) // BUG
        total += days[month]; // BUG
    return total;
}
int main() { assert(daysInYear() == 365); }
