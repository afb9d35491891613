#include <cassert>
#include <cstddef>
#include <string>
#include <vector>

class TagSet {
public:
    void add(const std::string& tag) { tags_.push_back(tag); }
    TagSet withPrefix(char c) const {
        TagSet result;
        for (const auto& tag : tags_) {
            if (!tag.empty() && tag[0] == c) result.add(tag);
        }
        return result;
    }
    std::size_t count() const { return tags_.size(); }
private:
    std::vector<std::string> tags_;
};
int main() {
    TagSet t;
    t.add("alpha"); t.add("beta"); t.add("axe");
    assert(t.withPrefix('a').count() == 2);
}
