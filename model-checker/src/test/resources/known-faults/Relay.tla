---- MODULE Relay ----
VARIABLE on
Flip == on' = TRUE
Can == ENABLED Flip
====
