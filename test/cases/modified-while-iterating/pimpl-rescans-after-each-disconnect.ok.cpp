#include <cassert>

#include "swarm.h"
void p2p::Swarm::Disconnect(const Peer* peer) {
  std::erase_if(impl_->peers, [peer](const auto& p) { return p.get() == peer; });
}
void p2p::Swarm::BanOffenders() {
  bool changed;
  do {
    changed = false;
    for (auto const& peer : impl_->peers) {
      if (peer->strikes >= 3) {
        Disconnect(peer.get());
        changed = true;
      }
      if (changed) break;
    }
  } while (changed);
}
int main() {
  p2p::Swarm s;
  s.Join(1, 3); s.Join(2, 4); s.Join(3, 0);
  s.BanOffenders();
  assert(s.size() == 1);
}
