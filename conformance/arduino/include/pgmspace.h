/* Where Espressif's boards keep this header. */
#pragma once

#include "avr/pgmspace.h"
