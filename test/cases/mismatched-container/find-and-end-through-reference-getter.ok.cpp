#include <cassert>
#include <string>

#include "config.h"
bool translated(const app::Context& ctx, const std::string& name) {
  const app::Config& config = *ctx.config;
  return ctx.config->locales().find(name) != config.locales().end();
}
int main() { assert(!translated({}, "fr")); }
