#include <cassert>
#include <cstring>
#include <string>

class Url {
    std::string m_host = "downloads.a-long-host-name.example";
public:
    std::string host() const { return m_host; }
};
bool isLocal(const Url* url)
{
    auto const* host = url->host().c_str(); // BUG
    return std::strcmp(host, "localhost") == 0; // BUG
}
int main() { Url u; assert(!isLocal(&u)); }
