#ifndef RONDO_CLIENT_CLI_INTERRUPT_H_
#define RONDO_CLIENT_CLI_INTERRUPT_H_

#include <stop_token>

namespace rondo::cli {

// Turns the first Ctrl-C or SIGTERM into a stop request; a second ends the
// process. Call it once, before any other thread starts.
std::stop_token WatchInterrupts();

}  // namespace rondo::cli

#endif  // RONDO_CLIENT_CLI_INTERRUPT_H_
