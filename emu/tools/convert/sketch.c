/* A trace becomes a list of steps in flash memory. The sketch clocks the bits at its own legal
 * pace, and waits so that no step follows the one before it sooner than it did in the trace. */
#include "emu/tools/convert/sketch.h"

#include "emu/part/names.h"

#include <inttypes.h>

enum {
    MOST_BYTES = 27000, /* a Nano has 30,720 for a sketch, and the code takes the rest */
    RUN_BYTES = 12,     /* to a line */
    PAUSE_US = 3,       /* after each change of a pin; the longest limit of any part is 2 */
    MOST_SHORT_US = 16000,
    MOST_LONG_MS = 60000
};

static const char steps[] =
    "// A trace is a list of steps. A number below 128 is a count of bytes to send, which follow.\n"
    "enum { END = 0, CS_LOW = 128, CS_HIGH, RST_LOW, RST_HIGH, BITS, MICROS, MILLIS };\n"
    "#define WAIT_US(n) MICROS, (n) % 256, (n) / 256\n"
    "#define WAIT_MS(n) MILLIS, (n) % 256, (n) / 256\n";

static const char player[] =
    "const int TRACES = sizeof traces / sizeof traces[0];\n"
    "int current = 0;\n"
    "int typed = 0;\n"
    "\n"
    "void setPin(uint8_t pin, uint8_t level) {\n"
    "  digitalWrite(pin, level);\n"
    "  delayMicroseconds(PAUSE_US);\n"
    "}\n"
    "\n"
    "// The chip takes the lowest bit first, as SCLK rises.\n"
    "void sendBits(uint8_t bits, uint8_t count) {\n"
    "  for (; count > 0; count--, bits >>= 1) {\n"
    "    digitalWrite(PIN_SCLK, LOW);\n"
    "    setPin(PIN_SIN, bits & 1);\n"
    "    setPin(PIN_SCLK, HIGH);\n"
    "  }\n"
    "}\n"
    "\n"
    "void play(const uint8_t *at) {\n"
    "  for (uint8_t step; (step = pgm_read_byte(at++)) != END;) {\n"
    "    if (step < CS_LOW) {\n"
    "      while (step-- > 0) sendBits(pgm_read_byte(at++), 8);\n"
    "    } else if (step <= CS_HIGH) {\n"
    "      setPin(PIN_CS, step == CS_HIGH);\n"
    "    } else if (step <= RST_HIGH) {\n"
    "      setPin(PIN_RST, step == RST_HIGH);\n"
    "    } else {\n"
    "      const uint8_t first = pgm_read_byte(at++);\n"
    "      const uint8_t second = pgm_read_byte(at++);\n"
    "      if (step == BITS) sendBits(second, first);\n"
    "      if (step == MICROS) delayMicroseconds(first + 256U * second);\n"
    "      if (step == MILLIS) delay(first + 256U * second);\n"
    "    }\n"
    "  }\n"
    "}\n"
    "\n"
    "void show(int index) {\n"
    "  current = (index + TRACES) % TRACES;\n"
    "  setPin(PIN_CS, HIGH);\n"
    "  setPin(PIN_RST, LOW);\n"
    "  delay(1);\n"
    "  setPin(PIN_RST, HIGH);\n"
    "  delay(1);\n"
    "  play(traces[current]);\n"
    "  Serial.println((const __FlashStringHelper *)titles[current]);\n"
    "}\n"
    "\n"
    "void setup() {\n"
    "  const uint8_t outputs[] = {PIN_CS, PIN_SCLK, PIN_SIN, PIN_RST};\n"
    "  for (uint8_t pin : outputs) {\n"
    "    digitalWrite(pin, HIGH);\n"
    "    pinMode(pin, OUTPUT);\n"
    "  }\n"
    "  pinMode(PIN_BUTTON, INPUT_PULLUP);\n"
    "  Serial.begin(9600);\n"
    "  delay(100);  // for the chip's crystal to start\n"
    "  show(0);\n"
    "}\n"
    "\n"
    "void loop() {\n"
    "  if (digitalRead(PIN_BUTTON) == LOW) {\n"
    "    show(current + 1);\n"
    "    for (uint8_t quiet = 0; quiet < 30; delay(1)) {  // until it has stopped bouncing\n"
    "      quiet = digitalRead(PIN_BUTTON) == LOW ? 0 : quiet + 1;\n"
    "    }\n"
    "  }\n"
    "  const int key = Serial.read();\n"
    "  if (key >= '0' && key <= '9') {\n"
    "    typed = min(typed * 10 + key - '0', 1000);\n"
    "  } else if (key >= 0) {\n"
    "    if (typed >= 1 && typed <= TRACES) show(typed - 1);\n"
    "    if (key == 'n') show(current + 1);\n"
    "    if (key == 'p') show(current - 1);\n"
    "    typed = 0;\n"
    "  }\n"
    "}\n";

typedef struct writer {
    osd_sketch *sketch;
    uint32_t pins;
    uint32_t others; /* the inputs that the sketch does not drive, and that left their idle level */
    int64_t step_ps; /* the trace's time at the last step */
    int64_t full_ps; /* and when the sketch became too large */
    unsigned shift, bits;
    uint8_t run[RUN_BYTES];
    unsigned run_bytes;
} writer;

static void end_run(writer *self) {
    if (self->run_bytes == 0) {
        return;
    }
    fprintf(self->sketch->file, "  %u,", self->run_bytes);
    for (unsigned i = 0; i < self->run_bytes; i++) {
        fprintf(self->sketch->file, " 0x%02X,", self->run[i]);
    }
    fputc('\n', self->sketch->file);
    self->sketch->bytes += 1 + self->run_bytes;
    self->run_bytes = 0;
}

static void put_step(writer *self, const char *text, size_t bytes) {
    end_run(self);
    fprintf(self->sketch->file, "  %s,\n", text);
    self->sketch->bytes += bytes;
}

/* The step that follows takes `pauses` of its own. */
static void wait_until(writer *self, int64_t time_ps, unsigned pauses) {
    int64_t left_us = (time_ps - self->step_ps + OSD_US - 1) / OSD_US - (int64_t)pauses * PAUSE_US;
    self->step_ps = time_ps;
    while (left_us > 0 && self->sketch->bytes <= MOST_BYTES) {
        const bool is_long = left_us > MOST_SHORT_US;
        const int64_t count = !is_long                        ? left_us
                              : left_us / 1000 < MOST_LONG_MS ? left_us / 1000
                                                              : MOST_LONG_MS;
        osd_label step;
        snprintf(step.text, sizeof step.text, "WAIT_%s(%" PRId64 ")", is_long ? "MS" : "US", count);
        put_step(self, step.text, 3);
        left_us -= is_long ? count * 1000 : count;
    }
}

static void end_bits(writer *self) {
    if (self->bits > 0) {
        osd_label step;
        snprintf(step.text, sizeof step.text, "BITS, %u, 0x%02X", self->bits, self->shift);
        put_step(self, step.text, 3);
    }
    self->bits = self->shift = 0;
}

static void move_pin(writer *self, int64_t time_ps, const char *step) {
    end_bits(self);
    wait_until(self, time_ps, 1);
    put_step(self, step, 1);
}

static void take_event(void *user, const osd_replay *replay, const osd_event *event) {
    (void)replay;
    writer *self = user;
    const uint32_t pins = event->pins;
    const uint32_t changed = self->pins ^ pins;
    if (self->sketch->bytes > MOST_BYTES) {
        return;
    }
    self->full_ps = event->time_ps;
    self->others |= (pins ^ OSD_PINS_IDLE) & ~(OSD_CS | OSD_SCLK | OSD_SIN | OSD_RST);
    if ((changed & OSD_RST) != 0) {
        move_pin(self, event->time_ps, (pins & OSD_RST) != 0 ? "RST_HIGH" : "RST_LOW");
    }
    if ((changed & OSD_CS) != 0) {
        move_pin(self, event->time_ps, (pins & OSD_CS) != 0 ? "CS_HIGH" : "CS_LOW");
    }
    if (osd_clocks_bit(self->pins, pins)) {
        self->shift |= ((pins & OSD_SIN) != 0 ? 1U : 0U) << self->bits++;
    }
    if (self->bits == 8) {
        wait_until(self, event->time_ps, 2 * 8);
        self->run[self->run_bytes++] = (uint8_t)self->shift;
        self->bits = self->shift = 0;
    }
    if (self->run_bytes == RUN_BYTES) {
        end_run(self);
    }
    self->pins = pins;
}

static bool check_size(void *user, const osd_replay *replay, osd_error *error) {
    const writer *self = user;
    return self->sketch->bytes <= MOST_BYTES ||
           osd_fail_at(error, replay->source.path, 0,
                       "the trace is too long for a sketch: an Arduino Uno or Nano has room for "
                       "%d bytes of it, which last until %s s; convert it to a script, and keep "
                       "the part that you need",
                       MOST_BYTES, osd_axis_format(&replay->trace->axis, self->full_ps).text);
}

osd_sketch osd_sketch_begin(FILE *file) {
    fprintf(
        file,
        "// Written by osdemu, for an Arduino at 5 V, such as an Uno or a Nano.\n"
        "// It resets the chip and sends the first trace. The button sends the next.\n"
        "// At 9600 baud, n sends the next, p the one before, and a number and Enter that one.\n"
        "#include <Arduino.h>\n\n"
        "const uint8_t PIN_CS = %d, PIN_SCLK = %d, PIN_SIN = %d, PIN_RST = %d;\n"
        "const uint8_t PIN_BUTTON = %d;  // to ground\n"
        "const unsigned PAUSE_US = %d;   // after each change of a pin\n\n%s",
        OSD_SKETCH_CS, OSD_SKETCH_SCLK, OSD_SKETCH_SIN, OSD_SKETCH_RST, OSD_SKETCH_BUTTON, PAUSE_US,
        steps);
    return (osd_sketch){.file = file};
}

bool osd_sketch_add(osd_sketch *sketch, osd_replay *replay, const char *title, osd_error *error) {
    sketch->traces++;
    fprintf(sketch->file,
            "\nconst char title%u[] PROGMEM = \"%s\";\nconst uint8_t trace%u[] PROGMEM = {\n",
            sketch->traces, title, sketch->traces);
    writer self = {.sketch = sketch, .pins = OSD_PINS_IDLE};
    osd_replay_observe(
        replay,
        (osd_observer){.before_read = check_size, .before_event = take_event, .user = &self});
    const bool ok = osd_replay_finish(replay, error);
    osd_replay_forget(replay, &self);
    end_bits(&self);
    put_step(&self, "END", 1);
    fputs("};\n", sketch->file);
    for (unsigned pin = 0; ok && pin < OSD_INPUT_PINS; pin++) {
        if ((self.others >> pin & 1) != 0) {
            osd_say(replay->log, OSD_WARNING,
                    "the trace sets %s, and a sketch drives only CS, SCLK, SIN and RST; wire that "
                    "pin yourself",
                    osd_pin_name(replay->setup.part, (osd_pin)pin));
        }
    }
    return ok && check_size(&self, replay, error);
}

static void put_table(const osd_sketch *sketch, const char *type, const char *name) {
    fprintf(sketch->file, "const %s *const %ss[] = {", type, name);
    for (unsigned i = 1; i <= sketch->traces; i++) {
        fprintf(sketch->file, "%s%s%u", i > 1 ? ", " : "", name, i);
    }
    fputs("};\n", sketch->file);
}

void osd_sketch_end(const osd_sketch *sketch) {
    fputc('\n', sketch->file);
    put_table(sketch, "char", "title");
    put_table(sketch, "uint8_t", "trace");
    fputs(player, sketch->file);
}
