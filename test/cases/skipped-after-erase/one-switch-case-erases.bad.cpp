#include <cassert>
#include <map>

enum class State { Open, Closing, Closed };
void tick(std::map<int, State>& sockets)
{
    for (auto s = sockets.begin(), end = sockets.end(); s != end; ++s) { // BUG
        switch (s->second) {
        case State::Closing: s->second = State::Closed; break;
        case State::Closed: s = sockets.erase(s); break; // BUG
        case State::Open: break;
        }
    }
}
int main() { std::map<int, State> s{{1, State::Closed}}; tick(s); assert(s.empty()); }
