#pragma once

#include <stdexcept>
#include <string>

namespace vidlang {

/// What went wrong below the language. The front end gives each kind its own diagnostic code.
enum class FaultKind {
    out_of_range,    ///< An argument does not fit the media it is applied to.
    missing_side,    ///< Video or audio is needed where there is none.
    limit,           ///< A documented limit is exceeded.
    missing_file,    ///< A path names nothing.
    bad_media,       ///< A file is empty, unreadable, not media, or ends too early.
    bad_export,      ///< An export's extension and options do not go together.
    unsupported,     ///< The chosen back end cannot run the plan, or a module or plugin is missing.
    cannot_write,    ///< The output could not be stored.
    engine_failure,  ///< An engine reported an error of its own.
};

/// An error in users' words. It has no place in the script: whoever knows the span adds it.
class Fault : public std::runtime_error {
public:
    Fault(FaultKind kind, const std::string& message, std::string hint = {})
        : std::runtime_error(message), kind_(kind), hint_(std::move(hint)) {}

    FaultKind kind() const { return kind_; }
    const std::string& hint() const { return hint_; }

private:
    FaultKind kind_;
    std::string hint_;
};

}  // namespace vidlang
