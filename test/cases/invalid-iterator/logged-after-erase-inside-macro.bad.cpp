#include <cstdio>
#include <string>
#include <unordered_map>

#define TRACE(fmt, ...) std::fprintf(stderr, fmt "\n", __VA_ARGS__)
struct Mounts {
    std::unordered_map<std::string, int> table;
    bool unmount(const std::string& path) {
        const auto entry = table.find(path);
        if (entry == table.end()) return false;
        table.erase(entry); // BUG
#ifndef QUIET
        TRACE("closed descriptor %d", entry->second); // BUG
#endif
        return true;
    }
};
int main() {
    Mounts m{{{"/mnt", 4}}};
    m.unmount("/mnt");
}
