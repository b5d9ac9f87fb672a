// Tells the command when the program crashes, or goes round a loop that never uses the board.
#pragma once

namespace epdsim {

void start_guard();

}  // namespace epdsim
