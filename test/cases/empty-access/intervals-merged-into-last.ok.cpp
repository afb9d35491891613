#include <algorithm>
#include <cassert>
#include <utility>
#include <vector>

using Span = std::pair<int, int>;
std::vector<Span> merge(std::vector<Span> spans) {
    std::sort(spans.begin(), spans.end());
    std::vector<Span> out;
    for (const Span& s : spans) {
        const bool fresh = out.empty() || out.back().second < s.first;
        if (fresh) out.push_back(s);
        out.back().second = std::max(out.back().second, s.second);
    }
    return out;
}
int main() { assert(merge({{1, 3}, {2, 5}, {7, 8}}).size() == 2); }
