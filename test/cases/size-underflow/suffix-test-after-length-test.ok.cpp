#include <cassert>
#include <string>

bool isHeader(const std::string& file) {
    return file.length() >= 2 && file[file.length() - 2] == '.' && file[file.length() - 1] == 'h';
}
int main() { assert(isHeader("a.h") && !isHeader("")); }
