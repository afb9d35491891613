#include <map>
#include <string>

int portOf(const std::map<std::string, int>& services, const std::string& name, std::string* error) {
  const auto service = services.find(name);
  if (service != services.cend()) {
    return service->second;
  } else {
    *error = "unknown service " + service->first;  // BUG
    return -1;
  }
}
int main() { std::string e; portOf({{"ssh", 22}}, "ftp", &e); }
