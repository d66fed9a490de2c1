/*
 * Times DPDK's rte_fib (DIR24_8) and rte_fib6 (TRIE) with 4-byte next hops and bulk calls.
 *
 *   harness WIDTH PREFIXES ADDRESSES ANSWERS
 *
 * WIDTH is 4 or 16. PREFIXES holds records of an address and a length byte; a prefix's next hop is its position plus 1.
 * ADDRESSES holds addresses end to end. For each line on standard input, the harness looks up every address and prints
 * the milliseconds that this took. At the end of the input it writes the next hops to ANSWERS, 8 bytes each.
 */
#include <arpa/inet.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <rte_eal.h>
#include <rte_fib.h>
#include <rte_fib6.h>
#include <rte_memory.h>
#include <rte_version.h>

#define BULK 256

#if RTE_VERSION >= RTE_VERSION_NUM(24, 11, 0, 0)
#define ADDRESS6(bytes) ((struct rte_ipv6_addr *)(bytes))
#define ADDRESSES6(bytes) ADDRESS6(bytes)
#else
#define ADDRESS6(bytes) (bytes)
#define ADDRESSES6(bytes) ((uint8_t(*)[16])(bytes))
#endif

static void require(int holds, const char *what) {
  if (holds) return;
  fprintf(stderr, "harness: cannot %s\n", what);
  exit(1);
}

static uint8_t *read_records(const char *path, size_t record_size, size_t *count) {
  FILE *file = fopen(path, "rb");
  require(file != NULL, "open an input");
  fseek(file, 0, SEEK_END);
  *count = (size_t)ftell(file) / record_size;
  rewind(file);
  uint8_t *records = malloc(*count * record_size);
  require(records != NULL && fread(records, record_size, *count, file) == *count, "read an input");
  fclose(file);
  return records;
}

static uint32_t number_at(const uint8_t *bytes) {
  uint32_t word;
  memcpy(&word, bytes, sizeof word);
  return ntohl(word);
}

static struct rte_fib *build4(const uint8_t *prefixes, size_t count) {
  struct rte_fib_conf conf = {.type = RTE_FIB_DIR24_8, .max_routes = (int)count + 1};
  conf.dir24_8.nh_sz = RTE_FIB_DIR24_8_4B;
  conf.dir24_8.num_tbl8 = 1 << 15;
  struct rte_fib *fib = rte_fib_create("inet", SOCKET_ID_ANY, &conf);
  require(fib != NULL, "create rte_fib");
  for (size_t at = 0; at < count; at++, prefixes += 5)
    require(rte_fib_add(fib, number_at(prefixes), prefixes[4], at + 1) == 0, "add an IPv4 prefix");
  return fib;
}

static struct rte_fib6 *build6(uint8_t *prefixes, size_t count) {
  struct rte_fib6_conf conf = {.type = RTE_FIB6_TRIE, .max_routes = (int)count + 1};
  conf.trie.nh_sz = RTE_FIB6_TRIE_4B;
  conf.trie.num_tbl8 = 1 << 18;
  struct rte_fib6 *fib = rte_fib6_create("inet6", SOCKET_ID_ANY, &conf);
  require(fib != NULL, "create rte_fib6");
  for (size_t at = 0; at < count; at++, prefixes += 17)
    require(rte_fib6_add(fib, ADDRESS6(prefixes), prefixes[16], at + 1) == 0, "add an IPv6 prefix");
  return fib;
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1e3 + time.tv_nsec / 1e6;
}

int main(int argc, char **argv) {
  require(argc == 5, "run without WIDTH PREFIXES ADDRESSES ANSWERS");
  char *options[] = {argv[0], "--no-huge", "--no-pci", "--no-telemetry", "--no-shconf", "-m", "1536", "--log-level=1"};
  require(rte_eal_init(sizeof options / sizeof *options, options) >= 0, "start DPDK");

  size_t width = (size_t)atoi(argv[1]), prefix_count, count;
  uint8_t *prefixes = read_records(argv[2], width + 1, &prefix_count);
  uint8_t *addresses = read_records(argv[3], width, &count);
  uint32_t *numbers = (uint32_t *)addresses;
  uint64_t *hops = calloc(count, sizeof *hops);
  struct rte_fib *fib4 = width == 4 ? build4(prefixes, prefix_count) : NULL;
  struct rte_fib6 *fib6 = width == 4 ? NULL : build6(prefixes, prefix_count);
  for (size_t at = 0; fib4 != NULL && at < count; at++) numbers[at] = number_at(addresses + at * 4);

  for (char line[8]; fgets(line, sizeof line, stdin) != NULL;) {
    double start = now();
    for (size_t at = 0; at < count; at += BULK) {
      int size = count - at < BULK ? (int)(count - at) : BULK;
      if (fib4 != NULL) rte_fib_lookup_bulk(fib4, numbers + at, hops + at, size);
      else rte_fib6_lookup_bulk(fib6, ADDRESSES6(addresses + at * 16), hops + at, size);
    }
    printf("%f\n", now() - start);
    fflush(stdout);
  }

  FILE *answers = fopen(argv[4], "wb");
  require(answers != NULL && fwrite(hops, sizeof *hops, count, answers) == count && fclose(answers) == 0, "write the answers");
  return 0;
}
