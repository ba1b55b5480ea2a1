---- MODULE TollA ----
Fee == 1
====
