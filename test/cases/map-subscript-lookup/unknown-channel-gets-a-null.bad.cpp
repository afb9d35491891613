#include <memory>
#include <string>
#include <unordered_map>

struct Channel { int sent = 0; void send() { ++sent; } };
class Hub {
  using Channels = std::unordered_map<std::string, std::unique_ptr<Channel>>;
  Channels channels_;
 public:
  void open(const std::string& name) { channels_.emplace(name, std::make_unique<Channel>()); }
  void publish(const std::string& name) {
    Channel* channel = channels_[name].get();  // BUG
    channel->send();  // BUG
  }
};
int main() { Hub h; h.open("a"); h.publish("b"); }
