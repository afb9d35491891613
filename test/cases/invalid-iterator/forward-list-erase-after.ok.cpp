#include <cassert>
#include <forward_list>
#include <iterator>

void dropOdd(std::forward_list<int>& values)
{
    auto before = values.before_begin();
    for (auto it = values.begin(); it != values.end();) {
        if (*it % 2) {
            it = values.erase_after(before);
        } else {
            before = it++;
        }
    }
}
int main() { std::forward_list<int> v{1, 2, 3}; dropOdd(v); assert(std::distance(v.begin(), v.end()) == 1); }
