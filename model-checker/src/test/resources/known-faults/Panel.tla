---- MODULE Panel ----
VARIABLE sw
R == INSTANCE Relay WITH on <- sw
CanFlip == ENABLED R!Flip
====
