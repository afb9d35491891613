#include <cassert>
#include <cstddef>
#include <cstring>
#include <string>

std::size_t titleWidth(const char* title, int unread) {
  if (unread > 0) {
    std::string decorated = std::string(title) + " (" + std::to_string(unread) + " unread messages)";
    title = decorated.c_str();  // BUG
  }  // BUG
  return std::strlen(title);  // BUG
}
int main() { assert(titleWidth("Inbox", 2) > 5); }
