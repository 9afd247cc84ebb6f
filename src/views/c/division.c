static integer remainder_of(integer a, integer b) { return b == 0 ? a : b == -1 ? 0 : a % b; }

/* C rounds a quotient toward zero. These round it down, as Python does. */
static int was_rounded_up(integer a, integer b) { return remainder_of(a, b) != 0 && (a < 0) != (b < 0); }
static integer floor_divide(integer a, integer b) { return subtract(divide(a, b), was_rounded_up(a, b)); }
static integer floor_remainder(integer a, integer b) { return remainder_of(a, b) + (was_rounded_up(a, b) ? b : 0); }
