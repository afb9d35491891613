#include <cassert>
#include <map>
#include <string>

class Interner {
    std::map<std::string, int> ids_;
public:
    int intern(const std::string& word) {
        auto it = ids_.lower_bound(word);
        if (it == ids_.end() || it->first != word)
            it = ids_.emplace_hint(it, word, static_cast<int>(ids_.size()));
        return it->second;
    }
};
int main() { Interner i; i.intern("a"); assert(i.intern("b") == 1); }
