#include <cstdio>
#include <map>
#include <string>

#define WARN(msg) std::fprintf(stderr, "warning: %s\n", msg)
class Router {
    std::map<std::string, int> routes_{{"/", 200}};
public:
    int status(const std::string& path) {
        auto route = routes_.find(path);
        if (route == routes_.end()) {
            WARN("no such route");
        }
        return route->second; // BUG
    }
};
int main() { Router r; r.status("/x"); }
