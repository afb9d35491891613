#include <algorithm>
#include <cassert>
#include <vector>

struct Lobby {
    std::vector<int> seats;
    bool vacate(int player) {
        auto seat = std::find(seats.begin(), seats.end(), player);
        if (seat == seats.end()) return false;
        seats.erase(seat);
        return true;
    }
    bool vacateAnyPartner() {
        for (int player : seats) {
            if (vacate(player + 100)) return true;
        }
        return false;
    }
};
int main() {
    Lobby l{{1, 2, 102}};
    bool done = l.vacateAnyPartner();
    assert(done);
}
