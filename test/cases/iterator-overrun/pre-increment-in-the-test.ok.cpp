#include <algorithm>
#include <cassert>
#include <string>
#include <vector>

std::string outputPath(const std::vector<std::string>& args)
{
    auto flag = std::find(args.begin(), args.end(), "-o");
    if (flag != args.end() && ++flag != args.end()) return *flag;
    return "a.out";
}
int main() { assert(outputPath({"x.c", "-o"}) == "a.out"); }
