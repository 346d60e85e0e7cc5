// Preloaded into a station. Each file that it syncs is copied to $DURABLE, which then holds only what a power cut leaves.
#define _GNU_SOURCE
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

int fsync(int file) {
  char link[64], path[4096] = {0}, copy[8192], partial[8300], bytes[65536];
  struct stat status;
  snprintf(link, sizeof link, "/proc/self/fd/%d", file);
  if (fstat(file, &status) || !S_ISREG(status.st_mode) || readlink(link, path, sizeof path - 1) < 0) return 0;
  snprintf(copy, sizeof copy, "%s%s", getenv("DURABLE"), strrchr(path, '/'));
  snprintf(partial, sizeof partial, "%s.partial", copy);
  int out = open(partial, O_WRONLY | O_CREAT | O_TRUNC, 0600);
  ssize_t length;
  for (off_t at = 0; (length = pread(file, bytes, sizeof bytes, at)) > 0; at += length)
    if (write(out, bytes, length) != length) return -1;
  return close(out) || rename(partial, copy);
}

int fdatasync(int file) { return fsync(file); }
