#pragma once

#include "ast/driver/interruption.h"

namespace vidlang {

/// Makes SIGINT, SIGTERM and SIGHUP end the program within two seconds, whatever it is doing, and turns SIGPIPE and
/// SIGXFSZ into failed writes. Call it once, first.
void watch_signals();

/// Acts as if `signal` had come.
void request_stop(int signal);

/// Ends the program with 128 + n if signal n has come, and returns otherwise.
void exit_if_stopped();

}  // namespace vidlang
