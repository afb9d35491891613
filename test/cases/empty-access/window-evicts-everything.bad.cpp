#include <deque>

class RateMeter {
    std::deque<long> m_stamps;
public:
    void hit(long now) { m_stamps.push_back(now); }
    long oldestAge(long now)
    {
        while (!m_stamps.empty() && m_stamps.front() < now - 60)
            m_stamps.pop_front();
        return now - m_stamps.front(); // BUG
    }
};
int main() { RateMeter m; m.hit(0); m.oldestAge(100); }
