#include <map>
#include <string>

struct Plugin { bool failed; };
class Host {
public:
    std::map<std::string, Plugin*> plugins;
    void unload(const std::string& name);
};
void Host::unload(const std::string& name)
{
    std::map<std::string, Plugin*>::iterator iter = plugins.find(name);
    if (iter != plugins.end()) {
        plugins.erase(iter); // BUG
        delete (*iter).second; // BUG
    }
}
int main() { Host h; h.plugins["a"] = new Plugin{}; h.unload("a"); }
