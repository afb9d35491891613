#include <cassert>
#include <list>
#include <string>
#include <utility>

struct Token { std::string text; };
class Parser {
 public:
  explicit Parser(std::list<Token> t) : ahead_(std::move(t)) {}
  std::string identifier() {
    if (ahead_.empty()) return {};
    const Token& token = peek();
    advance();  // BUG
    return token.text;  // BUG
  }
 private:
  const Token& peek() const { return ahead_.front(); }
  void advance() { ahead_.pop_front(); }
  std::list<Token> ahead_;
};
int main() { Parser p({{"x"}, {"y"}}); assert(p.identifier() == "x"); }
