// Stands in for the C library's open, ioctl and close, as System.Device.Gpio calls them. It opens no file.
#include <linux/spi/spidev.h>
#include <stdio.h>

#include "bench.h"

enum { FIRST_DESCRIPTOR = 1 << 20, SELECTS = 16, BUFFER_SIZE = 4096 };

static struct { int opened, mode, bits; } devices[SELECTS];

static int fail(int code) {
  errno = code;
  return -1;
}

int open(const char *path, int flags) {
  (void)flags;
  unsigned bus, select;
  if (sscanf(path, "/dev/spidev%u.%u", &bus, &select) != 2 || select >= SELECTS || bench_fault("missing")) return fail(ENOENT);
  if (bench_fault("denied")) return fail(EACCES);
  devices[select].opened = 1;
  devices[select].mode = -1;
  return FIRST_DESCRIPTOR + select;
}

int close(int descriptor) {
  if (descriptor < FIRST_DESCRIPTOR) return fail(EBADF);
  devices[descriptor - FIRST_DESCRIPTOR].opened = 0;
  return 0;
}

static int transfer(int select, const struct spi_ioc_transfer *message) {
  if (devices[select].mode < 0 || devices[select].bits != 8) bench_misuse("a transfer on an unconfigured device");
  if (devices[select].mode & SPI_NO_CS) bench_misuse("a transfer without a chip select");
  if (message->len > BUFFER_SIZE) return fail(EMSGSIZE);

  uint8_t data[BUFFER_SIZE] = {0};
  if (message->tx_buf) memcpy(data, (const void *)message->tx_buf, message->len);
  if (!bench_call(TRANSFER, select, message->speed_hz, devices[select].mode, data, message->len)) return fail(EIO);
  if (message->rx_buf) memcpy((void *)message->rx_buf, data, message->len);
  return message->len;
}

int ioctl(int descriptor, uint32_t request, void *argument) {
  int select = descriptor - FIRST_DESCRIPTOR;
  if (select < 0 || !devices[select].opened) return fail(EBADF);
  switch (request) {
  case SPI_IOC_WR_MODE:
    if (bench_fault("refuse-mode")) return fail(EINVAL);
    devices[select].mode = *(uint8_t *)argument;
    return 0;
  case SPI_IOC_WR_BITS_PER_WORD:
    devices[select].bits = *(uint8_t *)argument;
    return 0;
  case SPI_IOC_WR_MAX_SPEED_HZ:
    return 0;
  case SPI_IOC_MESSAGE(1):
    return transfer(select, argument);
  default:
    return fail(ENOTTY);
  }
}
