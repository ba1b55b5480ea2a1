---------------------------- MODULE MCProtection ----------------------------
(* Bounds for Protection. Each configuration beside it is one profile. *)
EXTENDS ProtectionRules

MCBlank == "blank"
MCImages == {"A", "B"}
=============================================================================
