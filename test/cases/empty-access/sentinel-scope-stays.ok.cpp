#include <algorithm>
#include <cassert>
#include <stack>
#include <string>

int deepest(const std::string& text) {
    std::stack<int> depth;
    depth.push(0);
    int best = 0;
    for (char c : text) {
        if (c == '{') depth.push(depth.top() + 1);
        else if (c == '}' && depth.size() > 1) depth.pop();
        best = std::max(best, depth.top());
    }
    return best;
}
int main() { assert(deepest("}}{{}") == 2); }
