#include <algorithm>
#include <string>
#include <vector>

std::string outputPath(const std::vector<std::string>& args)
{
    auto flag = std::find(args.begin(), args.end(), "-o");
    if (flag == args.end()) return "a.out";
    return *(flag + 1); // BUG
}
int main() { outputPath({"x.c", "-o"}); }
