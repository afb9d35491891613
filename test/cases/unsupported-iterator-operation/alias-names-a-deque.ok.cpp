#include <cassert>
#include <deque>
#include <list>

namespace legacy { typedef std::list<double> Window; }
using Window = std::deque<double>;
double middle(const Window& window) {
    if (window.empty()) return 0;
    return *(window.begin() + window.size() / 2);
}
int main() { assert(middle({1, 2, 3}) == 2); }
