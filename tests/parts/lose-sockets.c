// Preloaded into a station, to take its network sockets away as a tablet's system does. After SIGUSR1 each gives
// errors. After SIGUSR2 each gives no sign, and simply hears nothing more.
#include <errno.h>
#include <linux/filter.h>
#include <signal.h>
#include <sys/socket.h>
#include <unistd.h>

static void lose(int signal) {
  struct sock_filter drop = BPF_STMT(BPF_RET | BPF_K, 0);
  struct sock_fprog deaf = {1, &drop};
  int before = errno;
  for (int file = 0; file < 1024; file++) {
    int family, kind;
    socklen_t size = sizeof family;
    if (getsockopt(file, SOL_SOCKET, SO_DOMAIN, &family, &size) || (family != AF_INET && family != AF_INET6)) continue;
    getsockopt(file, SOL_SOCKET, SO_TYPE, &kind, &size);
    setsockopt(file, SOL_SOCKET, SO_ATTACH_FILTER, &deaf, sizeof deaf);
    if (signal == SIGUSR1) shutdown(file, kind == SOCK_STREAM ? SHUT_RDWR : SHUT_WR);
    else if (kind == SOCK_DGRAM) shutdown(file, SHUT_WR);
  }
  static const char DONE[] = "sockets lost\n";
  if (write(STDERR_FILENO, DONE, sizeof DONE - 1) < 0) _exit(1);
  errno = before;
}

__attribute__((constructor)) static void begin(void) {
  signal(SIGUSR1, lose);
  signal(SIGUSR2, lose);
}
