---- MODULE Gauge ----
CONSTANT Scale(_)
Read == Scale(3)
====
