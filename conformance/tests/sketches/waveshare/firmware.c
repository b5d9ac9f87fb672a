/* Plain C firmware round one of Waveshare's drivers, chosen with --define. It draws a black band from
 * line 20 to line 59. The DEV_ functions are the port that those drivers ask of every board. */
#include <epdsim.h>

#include <string.h>

#if defined(PANEL_2IN13_V2)
#include "EPD_2in13_V2.h"
enum { ROW_BYTES = (EPD_2IN13_V2_WIDTH + 7) / 8, HEIGHT = EPD_2IN13_V2_HEIGHT };
#elif defined(PANEL_4IN2)
#include "EPD_4in2.h"
enum { ROW_BYTES = EPD_4IN2_WIDTH / 8, HEIGHT = EPD_4IN2_HEIGHT };
#endif

int EPD_RST_PIN = 17;
int EPD_DC_PIN = 25;
int EPD_CS_PIN = 8;
int EPD_BUSY_PIN = 24;

void DEV_Digital_Write(UWORD Pin, UBYTE Value) {
    epdsim_pin_write(Pin, Value != 0);
}

UBYTE DEV_Digital_Read(UWORD Pin) {
    return epdsim_pin_read(Pin);
}

void DEV_SPI_WriteByte(UBYTE Value) {
    epdsim_spi_write(&Value, 1);
}

void DEV_Delay_ms(UDOUBLE xms) {
    epdsim_delay_ms(xms);
}

int main(void) {
    epdsim_pin_output(EPD_RST_PIN, true);
    epdsim_pin_output(EPD_DC_PIN, true);
    epdsim_pin_output(EPD_CS_PIN, true);
    epdsim_pin_input(EPD_BUSY_PIN);
    epdsim_spi_configure(2000000, 0);

    static UBYTE frame[HEIGHT][ROW_BYTES];
    memset(frame, 0xFF, sizeof frame);
    memset(frame[20], 0x00, 40 * sizeof frame[0]);

#if defined(PANEL_2IN13_V2)
    EPD_2IN13_V2_Init(EPD_2IN13_V2_FULL);
    EPD_2IN13_V2_Clear();
    EPD_2IN13_V2_Display(frame[0]);
    EPD_2IN13_V2_Sleep();
#elif defined(PANEL_4IN2)
    EPD_4IN2_Init();
    EPD_4IN2_Clear();
    EPD_4IN2_Display(frame[0]);
    EPD_4IN2_Sleep();
#endif
    return 0;
}
