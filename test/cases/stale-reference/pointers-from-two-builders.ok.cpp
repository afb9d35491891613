#include <cassert>

#include "string-table.h"
int main()
{
    obj::Builder text, debug;
    obj::Section* code = text.addSection(".text");
    obj::Section* lines = debug.addSection(".debug_line");
    code->link = 1;
    lines->link = code->link;
    assert(text.count() == 1);
}
