#pragma once
#include <memory>
#include <set>
#include <string>

namespace app {
class Config {
 public:
  std::set<std::string> features() const { return features_; }
  const std::set<std::string>& locales() const { return locales_; }
 private:
  std::set<std::string> features_{"sync"};
  std::set<std::string> locales_{"en"};
};
struct Context { std::shared_ptr<Config> config = std::make_shared<Config>(); };
}
