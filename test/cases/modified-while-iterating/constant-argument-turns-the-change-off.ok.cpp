#include <cassert>
#include <vector>

class Outbox {
    std::vector<int> m_queue{1, 2};
    int m_sent = 0;
    void send(int message, bool requeue)
    {
        m_sent += message;
        if (requeue) m_queue.push_back(message);
    }
public:
    int drain()
    {
        for (int message : m_queue) send(message, false);
        send(0, true);
        return m_sent;
    }
};
int main() { assert(Outbox().drain() == 3); }
