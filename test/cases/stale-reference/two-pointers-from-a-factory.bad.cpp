
#include "string-table.h"
void addSymbols(obj::Builder& builder)
{
    obj::Section* symtab = builder.addSection(".symtab");
    obj::Section* strtab = builder.addSection(".strtab"); // BUG
    strtab->link = 0;
    symtab->link = builder.count() - 1; // BUG
}
int main() { obj::Builder b; addSymbols(b); }
