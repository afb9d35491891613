#include <cassert>
#include <cstdlib>
#include <map>
#include <string>

struct Fatal {
    [[noreturn]] ~Fatal() { std::abort(); }
    template <class T> Fatal& operator<<(const T&) { return *this; }
};
#define ENSURE(condition) if (condition) {} else Fatal()
int slotOf(const std::map<std::string, int>& slots, const std::string& name)
{
    const auto slot = slots.find(name);
    ENSURE(slot != slots.end()) << "no slot for " << name;
    return slot->second;
}
int main() { assert(slotOf({{"a", 1}}, "a") == 1); }
