---- MODULE Lamp ----
VARIABLE lit
Put(v, w) == v' = w
Light == Put(lit, TRUE)
CanLight == ENABLED Light
Live == WF_lit(Light)
====
