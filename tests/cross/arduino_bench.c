/* Runs a sketch under simavr as an Uno, with a person at its button and its serial monitor.
 *
 * Usage: arduino_bench SKETCH.elf PINS.vcd ACTION...
 *
 * It waits for a line from the sketch, and then takes the next action: `button`, or text to type
 * before Enter. It prints each line after its time. */
#include <inttypes.h>
#include <simavr/avr_ioport.h>
#include <simavr/avr_uart.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

enum {
    CYCLES_PER_MS = 16000,
    BUTTON_BIT = 2,
    FIRST_WIRE_BIT = 4,
    BOUNCES = 7,
    PATIENCE_MS = 20000
};

static const char *const wires[] = {"CS", "SCLK", "SIN", "RST"};
static avr_t *avr;
static FILE *vcd;
static char line[80];
static size_t line_length;
static bool has_line;

static uint64_t now_ns(void) {
    return avr->cycle * 1000000 / CYCLES_PER_MS;
}

static void on_wire(avr_irq_t *irq, uint32_t level, void *user) {
    (void)user;
    fprintf(vcd, "#%" PRIu64 "\n%d%c\n", now_ns(), (level & 1) != 0,
            'A' + (int)irq->irq - FIRST_WIRE_BIT);
}

static void on_serial(avr_irq_t *irq, uint32_t byte, void *user) {
    (void)irq;
    (void)user;
    if (byte == '\n') {
        printf("%" PRIu64 "us %.*s\n", now_ns() / 1000, (int)line_length, line);
        line_length = 0;
        has_line = true;
    } else if (byte != '\r' && line_length < sizeof line) {
        line[line_length++] = (char)byte;
    }
}

static void run_for(unsigned ms) {
    const uint64_t end = avr->cycle + (uint64_t)ms * CYCLES_PER_MS;
    while (avr->cycle < end && avr_run(avr) == cpu_Running) {
    }
}

static bool await_line(void) {
    for (unsigned ms = 0; !has_line && ms < PATIENCE_MS; ms++) {
        run_for(1);
    }
    const bool came = has_line;
    has_line = false;
    run_for(60);
    return came;
}

static avr_irq_t *port_d(int bit) {
    return avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ('D'), bit);
}

static avr_irq_t *uart(int which) {
    return avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), which);
}

static void act(const char *action) {
    if (strcmp(action, "button") == 0) {
        for (uint32_t i = 0; i <= BOUNCES; i++) {
            avr_raise_irq(port_d(BUTTON_BIT), i & 1);
            run_for(1);
        }
        return;
    }
    for (; *action != '\0'; action++) {
        avr_raise_irq(uart(UART_IRQ_INPUT), (uint8_t)*action);
    }
    avr_raise_irq(uart(UART_IRQ_INPUT), '\n');
}

int main(int argc, char **argv) {
    static elf_firmware_t firmware;
    avr = avr_make_mcu_by_name("atmega328p");
    vcd = argc >= 3 ? fopen(argv[2], "w") : NULL;
    if (avr == NULL || vcd == NULL || elf_read_firmware(argv[1], &firmware) != 0) {
        return 2;
    }
    firmware.frequency = CYCLES_PER_MS * 1000;
    avr_init(avr);
    avr_load_firmware(avr, &firmware);
    uint32_t flags = 0; /* it would echo the output, and sleep while the sketch polls */
    avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &flags);
    avr_irq_register_notify(uart(UART_IRQ_OUTPUT), on_serial, NULL);
    fputs("$timescale 1 ns $end\n", vcd);
    for (int i = 0; i < 4; i++) {
        fprintf(vcd, "$var wire 1 %c %s $end\n", 'A' + i, wires[i]);
        avr_irq_register_notify(port_d(FIRST_WIRE_BIT + i), on_wire, NULL);
    }
    fputs("$enddefinitions $end\n#0\n1A\n1B\n1C\n1D\n", vcd);
    bool ok = await_line();
    for (int i = 3; ok && i < argc; i++) {
        act(argv[i]);
        ok = await_line();
    }
    fprintf(vcd, "#%" PRIu64 "\n", now_ns());
    return fclose(vcd) == 0 && ok ? 0 : 1;
}
