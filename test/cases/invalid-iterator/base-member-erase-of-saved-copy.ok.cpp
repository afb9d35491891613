#include <cassert>

#include "download-queue.h"
int DownloadQueue::reap()
{
    int reaped = 0;
    for (Items::iterator i = m_active.begin(), e = m_active.end(); i != e;)
    {
        Items::iterator current = i++;
        if (!current->done)
            continue;
        if (current->retries > 0)
            m_waiting.push_back(*current);
        m_active.erase(current);
        reaped++;
    }
    return reaped;
}
int main() {
    DownloadQueue q;
    q.start({"a", 1, true}); q.start({"b", 0, false});
    q.reap();
    assert(q.active() == 1);
}
