#include <vector>

void unwind(const std::vector<int>& undo, std::vector<int>& applied)
{
    if (undo.empty()) return;
    for (auto step = undo.size() - 1; step >= 0; step--) // BUG
        applied.push_back(undo[step]); // BUG
}
int main() { std::vector<int> a; unwind({1, 2}, a); }
