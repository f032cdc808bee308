// Stands in for FTDI's D2XX library, with one adapter whose MPSSE engine runs the commands of FTDI's AN_108.
#include <stdio.h>
#include <unistd.h>

#include "bench.h"

enum { OK, DEVICE_NOT_OPENED = 3, BASE_CLOCK_HZ = 30000000 };

static uint8_t replies[1 << 17];
static uint32_t reply_count, divisor;
static uint16_t levels, outputs;

static int setting(const char *name, int otherwise) { return getenv(name) ? atoi(getenv(name)) : otherwise; }

int FT_CreateDeviceInfoList(uint32_t *count) {
  *count = setting("BENCH_ADAPTERS", 1);
  return OK;
}

int FT_GetDeviceInfoDetail(uint32_t index, uint32_t *flags, uint32_t *type, uint32_t *id, uint32_t *location, char *serial,
                           char *description, void **handle) {
  enum { UNKNOWN = 3, FT232H = 8, OPENED = 1, HIGH_SPEED = 2 };
  *flags = HIGH_SPEED;
  *type = setting("BENCH_CHIP", FT232H);
  *id = 0x04036014;
  *location = 0x21 + index;
  *handle = NULL;
  snprintf(serial, 16, "BENCH1%c", 'A' + index);
  strcpy(description, "Stand-in");
  if (index == 0 && bench_fault("in-use")) {
    *flags = OPENED;
    *type = UNKNOWN;
    *id = *location = *serial = *description = 0;
  }

  return OK;
}

int FT_OpenEx(uint32_t location, uint32_t how, void **handle) {
  (void)location, (void)how;
  *handle = bench_fault("claimed") ? NULL : replies;
  return *handle ? OK : DEVICE_NOT_OPENED;
}

int FT_Close() { return OK; }
int FT_ResetDevice() { return OK; }
int FT_SetTimeouts() { return OK; }
int FT_SetLatencyTimer() { return OK; }
int FT_SetUSBParameters() { return OK; }
int FT_SetChars() { return OK; }

int FT_SetBitMode() {
  outputs = 0;
  return OK;
}

int FT_GetQueueStatus(void *handle, uint32_t *count) {
  (void)handle;
  if (reply_count == 0) usleep(1000);
  *count = reply_count;
  return OK;
}

int FT_Read(void *handle, uint8_t *buffer, uint32_t wanted, uint32_t *count) {
  (void)handle;
  *count = wanted < reply_count ? wanted : reply_count;
  memcpy(buffer, replies, *count);
  memmove(replies, replies + *count, reply_count -= *count);
  return OK;
}

static void set_pins(int shift, uint8_t value, uint8_t direction) {
  uint16_t mask = 0xFF << shift, new_levels = (levels & ~mask) | value << shift, new_outputs = (outputs & ~mask) | direction << shift;
  uint16_t changed = new_outputs & ((levels ^ new_levels) | ~outputs) & ~setting("BENCH_SELECTS", 1 << 3) & ~7;
  levels = new_levels;
  outputs = new_outputs;
  for (int pin = 0; pin < 16; pin++) {
    if (changed >> pin & 1) bench_call(PIN, pin, 0, levels >> pin & 1, NULL, 0);
  }
}

// The board's chip selects are the pins in the mask BENCH_SELECTS, numbered upwards.
static void clock_bytes(int mode, const uint8_t *data, uint32_t length) {
  int selects = setting("BENCH_SELECTS", 1 << 3), low = selects & ~levels;
  if (selects & ~outputs) bench_misuse("a chip select floats during a transfer");
  if (__builtin_popcount(low) != 1) bench_misuse("not exactly one chip select is low during a transfer");
  memcpy(replies + reply_count, data, length);
  int select = __builtin_popcount(selects & (low - 1));
  if (bench_call(TRANSFER, select, BASE_CLOCK_HZ / (divisor + 1), mode, replies + reply_count, length)) reply_count += length;
}

int FT_Write(void *handle, const uint8_t *command, uint32_t size, uint32_t *written) {
  (void)handle;
  *written = size;
  for (const uint8_t *end = command + size; command < end;) {
    uint8_t opcode = *command++;
    if (opcode == 0x80 || opcode == 0x82) {
      set_pins(opcode == 0x80 ? 0 : 8, command[0], command[1]);
      command += 2;
    } else if (opcode == 0x86) {
      divisor = command[0] | command[1] << 8;
      command += 2;
    } else if (opcode == 0x31 || opcode == 0x34) {
      uint32_t length = 1 + (command[0] | command[1] << 8);
      if (command + 2 + length > end) bench_misuse("a transfer announces more bytes than it sends");
      else clock_bytes(opcode == 0x34, command + 2, length);
      command += 2 + length;
    } else if (opcode != 0x85 && opcode != 0x87 && opcode != 0x8A && opcode != 0x8D && opcode != 0x97) {
      replies[reply_count++] = bench_fault("no-engine") ? 0 : 0xFA;
      replies[reply_count++] = opcode;
    }
  }

  return OK;
}
