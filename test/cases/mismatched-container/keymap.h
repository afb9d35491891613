#pragma once
#include <map>

class Keymap {
public:
    bool isBound(int key) const;
    void unbindAll(int command);
private:
    typedef std::map<int, int> Bindings;
    struct Layer { Bindings bindings; };
    Layer m_defaults{{{1, 10}}};
    Layer m_user;
};
