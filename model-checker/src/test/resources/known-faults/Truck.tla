---- MODULE Truck ----
VARIABLE wheel
INSTANCE Brake WITH pos <- wheel
====
