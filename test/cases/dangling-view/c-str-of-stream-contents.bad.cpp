#include <cassert>
#include <cstddef>
#include <cstring>
#include <sstream>

std::size_t labelLength(int row, int column) {
    std::ostringstream label;
    label << "spreadsheet cell at row " << row << ", column " << column;
    const char* text = label.str().c_str(); // BUG
    return std::strlen(text); // BUG
}
int main() { assert(labelLength(1, 2) > 10); }
