#include <cassert>
#include <string>

#include "config.h"
bool enabled(const app::Context& ctx, const std::string& name) {
  return ctx.config->features().find(name) != ctx.config->features().end();  // BUG
}
int main() { assert(!enabled({}, "chat")); }
