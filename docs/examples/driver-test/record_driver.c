/* A host build of the firmware: it prints what the driver does, as a script for `osdemu test`. */
#include "driver.h"
#include "osdemu_record.h"

static osd_recorder recorder;

void gpio_write(gpio line, bool high) {
    static const char *const pins[] = {[GPIO_CS] = "CS", [GPIO_SCLK] = "SCLK", [GPIO_SIN] = "SIN"};
    osd_recorder_pin(&recorder, pins[line], high);
}

bool gpio_read(gpio line) {
    return line == GPIO_SYNC; /* there is always an input signal */
}

void delay_us(uint32_t us) {
    osd_recorder_wait_us(&recorder, us);
}

int main(void) {
    recorder = (osd_recorder){.file = stdout, .pin_ns = 100};
    display_init();
    display_print(1, 2, "PLAY");
    display_print(10, 2, "SP");
    delay_us(2000000);
    display_print(1, 2, "PAUSE");
    delay_us(1000000);
    display_print(1, 2, "STOP ");
    delay_us(1000000);
    return osd_recorder_finish(&recorder);
}
