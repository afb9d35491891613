#include <cassert>
#include <cstdio>
#include <map>
#include <string>

#define FAIL_IF(cond, code) do { if (cond) { std::puts(#cond); return code; } } while (0)
class Router {
    std::map<std::string, int> routes_{{"/", 200}};
public:
    int status(const std::string& path) {
        auto route = routes_.find(path);
        FAIL_IF(route == routes_.end(), 404);
        return route->second;
    }
};
int main() { Router r; assert(r.status("/x") == 404); }
