#include <cassert>
#include <vector>

int countStatements(const std::vector<char>& source)
{
    int statements = 0;
    for (auto c = source.begin(); c != source.end(); ++c) { // BUG
        if (*c == '#') {
            while (c != source.end() && *c != '\n') ++c; // BUG
        } else if (*c == ';') {
            ++statements;
        }
    }
    return statements;
}
int main() { assert(countStatements({';', '#', 'x'}) == 1); }
