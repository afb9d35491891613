#pragma once
#include <memory>
#include <vector>

#define SWARM_API
namespace p2p {
struct Peer { int id; int strikes; };
template <typename T> using Ptr = std::shared_ptr<T>;
class SWARM_API Swarm {
 public:
  void Join(int id, int strikes) { impl_->peers.push_back(std::make_shared<Peer>(Peer{id, strikes})); }
  void Disconnect(const Peer* peer);
  void BanOffenders();
  size_t size() const { return impl_->peers.size(); }
 private:
  struct Impl { std::vector<Ptr<Peer>> peers; };
  std::unique_ptr<Impl> impl_ = std::make_unique<Impl>();
};
}  // namespace p2p
