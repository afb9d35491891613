#include <map>

struct Commit { int parent; };
int depthOf(const std::map<int, Commit>& commits, int id)
{
    auto commit = commits.find(id);
    if (commit == commits.end()) return -1;
    int depth = 0;
    while (commit->second.parent != 0) { // BUG
        commit = commits.find(commit->second.parent); // BUG
        ++depth;
    }
    return depth;
}
int main() { depthOf({{2, {1}}}, 2); }
