#include <cassert>
#include <map>
#include <memory>

struct Session { int requests = 0; };
struct Gateway {
    std::map<int, std::shared_ptr<Session>> sessions;
    int serve(int id)
    {
        if (sessions.count(id) == 0)
            sessions.insert(std::make_pair(id, std::make_shared<Session>()));
        return ++sessions[id]->requests;
    }
};
int main() { Gateway g; assert(g.serve(7) == 1); }
