#include <cassert>
#include <cstddef>
#include <map>
#include <string>

class Acl {
    std::map<std::string, bool> admins_;
public:
    void grant(const std::string& user) { admins_[user] = true; }
    std::size_t adminCount() const { return admins_.size(); }
    int authorise(const std::string& user) {
        if (!admins_[user]) { // BUG
            return 403;
        }
        return 200;
    }
};
int main() { Acl a; a.grant("root"); a.authorise("guest"); assert(a.adminCount() == 1); }
