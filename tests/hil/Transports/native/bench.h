// What the stand-in libraries share: a line to the test, which plays the board and watches the pins.
#include <errno.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>

enum { TRANSFER, PIN, MISUSE };

static int bench_socket = -1;

static inline int bench_fault(const char *name) {
  const char *fault = getenv("BENCH_FAULT");
  return fault && strcmp(fault, name) == 0;
}

// Sends one event and waits for its answer, which replaces the data. Returns 0 where the test wants the adapter to fail.
static int bench_call(int kind, int line, int clock_hz, int value, void *data, int length) {
  if (bench_socket < 0) {
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    strncpy(address.sun_path, getenv("BENCH_SOCKET"), sizeof address.sun_path - 1);
    bench_socket = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (connect(bench_socket, (struct sockaddr *)&address, sizeof address) != 0) abort();
  }

  int32_t header[] = {kind, line, clock_hz, value, length};
  static uint8_t message[sizeof header + 65536];
  memcpy(message, header, sizeof header);
  if (length > 0) memcpy(message + sizeof header, data, length);
  for (size_t sent = 0, size = sizeof header + length; sent < size;) {
    ssize_t count = send(bench_socket, message + sent, size - sent, 0);
    if (count < 0 && errno != EINTR) abort();
    if (count > 0) sent += count;
  }

  for (size_t received = 0, size = 1 + length; received < size;) {
    ssize_t count = recv(bench_socket, message + received, size - received, 0);
    if (count == 0 || (count < 0 && errno != EINTR)) abort();
    if (count > 0) received += count;
  }

  if (length > 0 && message[0]) memcpy(data, message + 1, length);
  return message[0];
}

// Reports something that the host must never do to the real thing.
static void bench_misuse(const char *what) {
  char text[128] = {0};
  strncpy(text, what, sizeof text - 1);
  bench_call(MISUSE, 0, 0, 0, text, strlen(text));
}
