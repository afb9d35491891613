#include <cassert>
#include <map>

struct Session {};
struct Gateway {
    std::map<int, Session*> sessions;
    bool isConnected(int id) { return sessions[id] != nullptr; } // BUG
};
int main() { Gateway g; g.isConnected(7); assert(g.sessions.empty()); }
