---- MODULE Vat ----
EXTENDS Naturals
VARIABLE depth
Less(a, b) == a < b
INSTANCE Vessel WITH litres <- depth, Under <- Less
Small == depth < 10
====
