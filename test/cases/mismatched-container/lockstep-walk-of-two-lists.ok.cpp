#include <cassert>
#include <list>
#include <string>

bool samePath(const std::list<std::string>& lhs, const std::list<std::string>& rhs) {
    auto l = lhs.begin();
    auto r = rhs.begin();
    for (; l != lhs.end() && r != rhs.end(); ++l, ++r)
        if (*l != *r) return false;
    return l == lhs.end() && r == rhs.end();
}
int main() { assert(!samePath({"a"}, {"a", "b"})); }
