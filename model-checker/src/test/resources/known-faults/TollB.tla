---- MODULE TollB ----
VARIABLE Fee
====
