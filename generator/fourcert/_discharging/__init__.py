"""The searches of the discharging argument, by the kernels in native/discharging."""
