#include <cassert>

#include "keymap.h"
bool Keymap::isBound(int key) const
{
    return m_defaults.bindings.find(key) != m_defaults.bindings.end()
        || m_user.bindings.find(key) != m_defaults.bindings.end(); // BUG
}
int main() { assert(!Keymap().isBound(2)); }
