#pragma once
#include <cstddef>
#include <deque>
#include <list>
#include <string>

struct Download { std::string url; int retries = 0; bool done = false; };
class QueueBase {
protected:
    typedef std::list<Download> Items;
    Items m_active;
    std::deque<Download> m_waiting;
};
class DownloadQueue : public QueueBase {
public:
    void start(const Download& d) { m_active.push_back(d); }
    int reap();
    std::size_t active() const { return m_active.size(); }
};
