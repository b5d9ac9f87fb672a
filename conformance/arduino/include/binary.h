/* B0 to B11111111, the names that older sketches use for binary numbers. */
#pragma once

/* Each step names a number, and has the next step name it with a 0 and with a 1 behind. */
#define EPDSIM_B8(name, value) name = (value),
#define EPDSIM_B7(name, value) name = (value), EPDSIM_B8(name##0, 2 * (value)) EPDSIM_B8(name##1, 2 * (value) + 1)
#define EPDSIM_B6(name, value) name = (value), EPDSIM_B7(name##0, 2 * (value)) EPDSIM_B7(name##1, 2 * (value) + 1)
#define EPDSIM_B5(name, value) name = (value), EPDSIM_B6(name##0, 2 * (value)) EPDSIM_B6(name##1, 2 * (value) + 1)
#define EPDSIM_B4(name, value) name = (value), EPDSIM_B5(name##0, 2 * (value)) EPDSIM_B5(name##1, 2 * (value) + 1)
#define EPDSIM_B3(name, value) name = (value), EPDSIM_B4(name##0, 2 * (value)) EPDSIM_B4(name##1, 2 * (value) + 1)
#define EPDSIM_B2(name, value) name = (value), EPDSIM_B3(name##0, 2 * (value)) EPDSIM_B3(name##1, 2 * (value) + 1)
#define EPDSIM_B1(name, value) name = (value), EPDSIM_B2(name##0, 2 * (value)) EPDSIM_B2(name##1, 2 * (value) + 1)

/* NOLINTNEXTLINE(bugprone-implicit-widening-of-multiplication-result,misc-redundant-expression) */
enum { EPDSIM_B1(B0, 0) EPDSIM_B1(B1, 1) };
