#include <map>
#include <string>

struct Session;

bool isKnown(std::map<std::string, Session*>& sessions, const std::string& name) {
  if (sessions[name] != nullptr) {
    return true;
  }
  return false;
}
