version 1
# PerstWP can be set only at BOP0. It then travels with its volume, and with no other.

insert 0
write
set perstwp
expect 7/3B/00
rewind
set perstwp
expect success
remove

insert 1
write
expect success
remove

insert 0
status
expect bits perstwp
weof
expect 7/27/04 or 7/27/00
