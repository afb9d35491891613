#include <list>
#include <map>

#define FOR_EACH_IT(it, c) for (auto it = (c).begin(); it != (c).end(); ++it)
struct Lease { long expires; };
struct Server {
    std::map<int, std::list<Lease>> leasesBySubnet;
    void expire(int subnet, long now)
    {
        std::list<Lease>& leases = leasesBySubnet[subnet];
        FOR_EACH_IT(lease, leases) { // BUG
            if (lease->expires < now) leases.erase(lease); // BUG
        }
    }
};
int main() { Server s; s.leasesBySubnet[1] = {{1}, {9}}; s.expire(1, 5); }
