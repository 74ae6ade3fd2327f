#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "tests/support/temp_folder.h"

namespace vidlang::test {

using Arguments = std::vector<std::string>;

/// Splits at spaces, for argument lists that are easier to read as one string.
Arguments words(std::string_view line);
Arguments operator+(Arguments first, const Arguments& second);

/// Polls until `condition` holds. False if it still does not after `patience`.
bool eventually(const std::function<bool()>& condition, std::chrono::milliseconds patience = std::chrono::seconds(60));

/// How a program is started.
struct Launch {
    Path folder;               ///< The working directory; empty for the test's own.
    std::string input;         ///< Standard input.
    bool interactive = false;  ///< Standard input stays open for `Process::send`, until `wait`.
    std::map<std::string, std::optional<std::string>> environment;  ///< Changes; `nullopt` unsets.
    std::map<int, std::uint64_t> limits;                            ///< By `RLIMIT_` constant.
    std::chrono::seconds timeout{120};                              ///< After this, `wait` throws.
};

struct Outcome {
    int status = 0;  ///< The exit status, or 128 + n if signal n killed it.
    std::string out;
    std::string err;
};

/// Owns a file descriptor.
class Descriptor {
public:
    /// Throws if `number` is the -1 of a failed call.
    explicit Descriptor(int number);
    ~Descriptor();
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    int number() const { return number_; }

private:
    int number_;
};

/// A running program, found on PATH and started without a shell. Leaving its scope kills it and its children.
class Process {
public:
    explicit Process(const Arguments& arguments, const Launch& launch = {});
    ~Process();
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;

    int id() const { return id_; }
    bool running();
    void signal(int number) const;
    void send(std::string_view bytes) const;
    /// What it has written so far.
    std::string out() const;
    std::string err() const;
    Outcome wait();

private:
    std::string name_;
    std::chrono::seconds timeout_;
    Descriptor out_;
    Descriptor err_;
    std::optional<Descriptor> input_;
    int id_ = 0;
    std::optional<int> status_;
};

Outcome run(const Arguments& arguments, const Launch& launch = {});
/// The standard output of a program that must succeed.
std::string output_of(const Arguments& arguments, const Launch& launch = {});

}  // namespace vidlang::test
