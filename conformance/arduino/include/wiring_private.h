/* Many libraries include this, though they need nothing of it that a virtual board could have. */
#pragma once

#include "Arduino.h"
