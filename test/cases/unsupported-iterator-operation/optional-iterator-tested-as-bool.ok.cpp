#include <cassert>
#include <list>
#include <optional>

using Queue = std::list<int>;
static std::optional<Queue::iterator> firstUrgent(Queue& queue)
{
    for (auto it = queue.begin(); it != queue.end(); ++it)
        if (*it > 9) return it;
    return std::nullopt;
}
int main()
{
    Queue queue{1, 10};
    if (auto urgent = firstUrgent(queue)) queue.erase(*urgent);
    assert(queue.size() == 1);
}
