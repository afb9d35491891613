#include <cassert>
#include <vector>

class Jobs {
    using List = std::vector<int>;
    List m_jobs{1, 2, 2, 3};
    int m_retired = 0;
    List::iterator retire(List::iterator job)
    {
        m_retired += *job;
        return m_jobs.erase(job);
    }
public:
    int retireEven()
    {
        for (auto job = m_jobs.begin(); job != m_jobs.end();) {
            if (*job % 2 == 0) job = retire(job);
            else ++job;
        }
        return m_retired;
    }
};
int main() { assert(Jobs().retireEven() == 4); }
