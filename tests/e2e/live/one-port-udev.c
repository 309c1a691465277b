// Preloaded into the test's browser in place of libudev. Chromium offers only the serial ports that udev
// lists, so this lists one: the pseudo-terminal that EUPNEA_TEST_PORT names, with a Cyton dongle's ids.
// Every handle is a pointer to one of the static objects below.

#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>

static char context;
static char search;
static char port;
static char monitor;

void* udev_new(void) { return &context; }
void* udev_unref(void) { return NULL; }

void* udev_enumerate_new(void) { return &search; }
int udev_enumerate_add_match_subsystem(void) { return 0; }
int udev_enumerate_scan_devices(void) { return 0; }
void* udev_enumerate_get_list_entry(void) { return &port; }
void* udev_enumerate_unref(void) { return NULL; }
void* udev_list_entry_get_next(void) { return NULL; }
const char* udev_list_entry_get_name(void) { return "/sys/class/tty/test"; }

void* udev_device_new_from_syspath(void) { return &port; }
void* udev_device_unref(void) { return NULL; }
void* udev_device_get_parent(void) { return NULL; }
void* udev_device_get_parent_with_subsystem_devtype(void) { return NULL; }
const char* udev_device_get_sysattr_value(void) { return NULL; }
const char* udev_device_get_driver(void) { return NULL; }
const char* udev_device_get_subsystem(void) { return "tty"; }
const char* udev_device_get_syspath(void) { return udev_list_entry_get_name(); }

const char* udev_device_get_property_value(void* device, const char* key) {
  // Major 4 and minor 64 are those of the kernel's first serial port.
  static const char* const properties[][2] = {
      {"MAJOR", "4"},
      {"MINOR", "64"},
      {"ID_VENDOR_ID", "0403"},
      {"ID_MODEL_ID", "6015"},
      {"ID_MODEL_ENC", "Dongle"},
      {"ID_SERIAL_SHORT", "1"},
  };
  if (device != &port) return NULL;
  if (strcmp(key, "DEVNAME") == 0) return getenv("EUPNEA_TEST_PORT");
  for (size_t i = 0; i < sizeof properties / sizeof *properties; i++) {
    if (strcmp(key, properties[i][0]) == 0) return properties[i][1];
  }
  return NULL;
}

void* udev_monitor_new_from_netlink(void) { return &monitor; }
int udev_monitor_filter_add_match_subsystem_devtype(void) { return 0; }
int udev_monitor_enable_receiving(void) { return 0; }
int udev_monitor_get_fd(void) { return eventfd(0, EFD_CLOEXEC); }
void* udev_monitor_unref(void) { return NULL; }

// Chromium insists that these exist.
void* udev_device_get_action(void) { return NULL; }
void* udev_device_get_devnode(void) { return NULL; }
void* udev_device_get_devtype(void) { return NULL; }
void* udev_device_get_properties_list_entry(void) { return NULL; }
void* udev_device_get_sysname(void) { return NULL; }
void* udev_device_new_from_devnum(void) { return NULL; }
void* udev_device_new_from_subsystem_sysname(void) { return NULL; }
void* udev_monitor_receive_device(void) { return NULL; }
