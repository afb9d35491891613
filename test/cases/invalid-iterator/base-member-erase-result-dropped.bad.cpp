#include <cassert>

#include "download-queue.h"
int DownloadQueue::reap()
{
    int reaped = 0;
    Items::iterator i = m_active.begin();
    while (i != m_active.end()) // BUG
    {
        if (i->done) // BUG
        {
            m_active.erase(i); // BUG
            reaped++;
        }
        else
            i++; // BUG
    }
    return reaped;
}
int main() {
    DownloadQueue q;
    q.start({"a", 0, true}); q.start({"b", 0, false});
    q.reap();
    assert(q.active() == 1);
}
