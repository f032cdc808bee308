// Stands in for libgpiod 1.x: the calls that System.Device.Gpio makes for an output pin.
#include "bench.h"

enum { LINES = 54, DIRECTION_INPUT = 1 };

static char lines[LINES], requested[LINES];

const char *gpiod_version_string(void) { return "1.6.3"; }

void *gpiod_chip_open_by_number(int number) {
  errno = ENOENT;
  return number == 0 ? lines : NULL;
}

void gpiod_chip_close(void *chip) { (void)chip; }

int gpiod_chip_num_lines(void *chip) { return chip ? LINES : -1; }

char *gpiod_chip_get_line(char *chip, int offset) {
  errno = EINVAL;
  return offset < LINES ? chip + offset : NULL;
}

int gpiod_line_direction(char *line) { return line ? DIRECTION_INPUT : -1; }

int gpiod_line_bias(char *line) { return line ? 0 : -1; }

void gpiod_line_release(char *line) { requested[line - lines] = 0; }

int gpiod_line_set_value(char *line, int value) {
  if (!requested[line - lines]) bench_misuse("a write to a line that was not requested");
  return bench_call(PIN, line - lines, 0, value, NULL, 0) ? 0 : -1;
}

int gpiod_line_request_output(char *line, const char *consumer, int value) {
  (void)consumer;
  requested[line - lines] = 1;
  return gpiod_line_set_value(line, value);
}
