// Pin interrupts. Their handlers run inside the calls in which virtual time passes.
#pragma once

#include "../link/board.h"

namespace epdsim {

// Runs the handler of each pin that has moved. Gives the time until one may move again.
Nanos serve_interrupts();

}  // namespace epdsim
