// A QEMU plugin that logs how many instructions the guest executed. It is for version 1 of the
// plugin interface, as in QEMU 7.2. Debian ships no header for that, so it is declared here.
#include <inttypes.h>
#include <stdio.h>

typedef uint64_t plugin_id;
struct block;

void qemu_plugin_register_vcpu_tb_trans_cb(plugin_id, void (*)(plugin_id, struct block *));
void qemu_plugin_register_vcpu_tb_exec_cb(struct block *, void (*)(unsigned, void *), int flags, void *data);
void qemu_plugin_register_atexit_cb(plugin_id, void (*)(plugin_id, void *), void *data);
size_t qemu_plugin_tb_n_insns(const struct block *);
void qemu_plugin_outs(const char *);

int qemu_plugin_version = 1;

// Each guest thread has its own count, so that none needs a lock.
enum { threads = 256 };
static uint64_t counts[threads];

static void executed(unsigned thread, void *length) { counts[thread % threads] += (uintptr_t)length; }

static void translated(plugin_id id, struct block *block) {
	qemu_plugin_register_vcpu_tb_exec_cb(block, executed, 0, (void *)qemu_plugin_tb_n_insns(block));
}

static void report(plugin_id id, void *unused) {
	uint64_t total = 0;
	for (int i = 0; i < threads; i++)
		total += counts[i];
	char line[32];
	snprintf(line, sizeof line, "%" PRIu64 "\n", total);
	qemu_plugin_outs(line);
}

int qemu_plugin_install(plugin_id id, const void *info, int argc, char **argv) {
	qemu_plugin_register_vcpu_tb_trans_cb(id, translated);
	qemu_plugin_register_atexit_cb(id, report, NULL);
	return 0;
}
