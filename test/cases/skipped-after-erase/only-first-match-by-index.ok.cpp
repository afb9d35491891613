#include <cassert>
#include <string>
#include <vector>

struct Recent {
    std::vector<std::string> files;
    void touch(const std::string& file)
    {
        bool found = false;
        for (unsigned i = 0; !found && i < files.size(); i++) {
            if (files[i] == file) {
                files.erase(files.begin() + i);
                found = true;
            }
        }
        files.insert(files.begin(), file);
    }
};
int main() { Recent r{{"a", "b"}}; r.touch("b"); assert(r.files.size() == 2); }
