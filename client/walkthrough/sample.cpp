// Each function here has something for iterlint to say. Hover over what is underlined.
#include <map>
#include <string>
#include <vector>

struct Job {
  std::string name;
  bool done = false;
};

// Put the cursor in this loop and run "iterlint: Explain This Loop".
void dropFinished(std::vector<Job>& jobs) {
  for (auto it = jobs.begin(); it != jobs.end(); ++it) {
    if (it->done) {
      jobs.erase(it);
    }
  }
}

// Open the light bulb on the underlined code to apply a fix.
bool isRunning(std::map<std::string, Job*>& running, const std::string& name) {
  if (running[name] != nullptr) {
    return true;
  }
  return false;
}

// Move the push_back above the reference, and the warning goes as you type.
void retryFirst(std::vector<Job>& jobs) {
  Job& first = jobs.at(0);
  jobs.push_back(Job{"retry"});
  first.done = true;
}
