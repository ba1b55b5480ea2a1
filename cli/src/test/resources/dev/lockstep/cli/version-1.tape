version 1
# Every word of version 1. This file must always run.
inquiry; expect good
test-unit-ready; expect 6/29/xx
request-sense
insert 1 tab; mt -f /dev/nst0 weof; expect 7/27/01 or 7/27/00
remove; insert
write 1024; weof 1; tell; expect block 2
bsf; bsr; fsr; fsf; eod; expect success
set PerstWP; expect 7/3B/00
rewind; read 1024; expect success
set swp assocwp --save
initiator 1 status; expect bits SWP AssocWP; expect wp 1
mode-sense saved --ten; expect bits swp
cdb 19 00 00 00 00 00; expect error; expect rule TP-2
clear swp; offline; load; erase 0; expect success
reset; power-cycle; factory-reset; state
