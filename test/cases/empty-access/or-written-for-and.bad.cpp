#include <cassert>
#include <string>

bool isOption(const std::string& arg, bool strict)
{
    if (!strict) return false;
    return !arg.empty() || arg.front() == '-'; // BUG
}
int main() { assert(!isOption("", true)); }
