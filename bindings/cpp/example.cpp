// Solves a system in several threads at once. Modulo 5 it has no solution.
// docs/languages.md says how to build it.
#include <future>
#include <iostream>
#include <memory>
#include <string>
#include <vector>

#include "uninum.h"

static std::string run(const std::string &args) {
  std::unique_ptr<char, void (*)(char *)> reply(uninum_run(args.c_str()), uninum_free);
  return reply.get();
}

int main() {
  std::vector<std::future<std::string>> replies;
  for (std::string domain : {"rational", "float32", "mod:7", "mod:5"}) {
    replies.push_back(std::async(std::launch::async, run, R"(["solve", [[2, 1], [1, 3]], [1, 2], "-d", ")" + domain + R"("])"));
  }
  for (auto &reply : replies) {
    std::cout << reply.get() << '\n';
  }
}
