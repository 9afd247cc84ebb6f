"""readReal and writeReal against the C library's strtod and %g. REALS=N tries N values of each kind."""
import ctypes
import decimal
import math
import os
import random
import struct

from workspace import Workspace

COUNT = int(os.environ.get("REALS", 150))
LIBC = ctypes.CDLL(None)
LIBC.strtod.restype = ctypes.c_double

# Each number is followed by the significand and exponent of the real that it must become.
PROGRAM = """
void main() {
    for (integer n = readInteger(); n > 0; n--) {
        float read = readReal(), wanted = readInteger();
        wanted = wanted * 67108864 + readInteger();
        integer exponent = readInteger();
        for (; exponent > 16; exponent -= 16) wanted *= 65536;
        for (; exponent > 0; exponent--) wanted *= 2;
        for (; exponent < -16; exponent += 16) wanted /= 65536;
        for (; exponent < 0; exponent++) wanted /= 2;
        if (read != wanted) writeString("misread ");
        writeReal(wanted);
        writeChar('\\n');
    }
}
"""


def printed(value):
    buffer = ctypes.create_string_buffer(32)
    LIBC.snprintf(buffer, 32, b"%g", ctypes.c_double(value))
    return buffer.value.decode()


def around_halfway(value):
    """The point halfway to the next real, exactly, and numbers a hair to each side of it."""
    decimal.getcontext().prec = 1200
    middle = (decimal.Decimal(value) + decimal.Decimal(math.nextafter(value, math.inf))) / 2
    return [str(middle), str(middle.next_plus()), str(middle.next_minus())]


def numbers():
    rng = random.Random(1)
    yield from ["1.7976931348623157e308", "1.7976931348623158e308", "2.2250738585072011e-308", "1e-324", "1e-329",
                "0." + "0" * 3000 + "1e3001", "1" + "0" * 3000 + "e-3000", "9" * 1000 + "e-692", "9" * 1000 + "e-1329"]
    for value in 0.0, 5e-324, 2.225073858507201e-308, 1.0, 2.0**53, math.nextafter(1, 0), 1e23, 8e307:
        yield from around_halfway(value)
    for _ in range(COUNT):
        value = struct.unpack("d", struct.pack("Q", rng.randrange(0x7FEF << 48)))[0]
        yield from [repr(-value), rng.choice(around_halfway(value)), repr(rng.randrange(2**rng.randint(1, 53)) * 5e-324)]
        yield f"{rng.randrange(10**rng.randint(1, 25))}e{rng.randint(-30, 30)}"
        yield f"{rng.choice([999999, rng.randrange(10**5, 10**6)])}5e{rng.randint(-12, 12)}"
        yield repr(rng.choice([2.0**rng.randint(-1074, 1023), float(f"1e{rng.randint(-323, 308)}")]))


class Reals(Workspace):
    def test_both_ways_with_both_word_sizes(self):
        self.write("reals.flr", PROGRAM)
        cases = [(text, LIBC.strtod(text.encode(), None)) for text in numbers()]
        lines = [str(len(cases))]
        for text, value in cases:
            fraction, exponent = math.frexp(value)
            high, low = divmod(int(fraction * 2**53), 2**26)
            lines.append(f"{text} {high} {low} {exponent - 53}")
        for options in ["--run"], ["--interpret", "--target", "rv32"]:
            output = self.floorc(*options, "reals.flr", input="\n".join(lines))[0].splitlines()
            self.assertEqual(len(output), len(cases))
            for (text, value), line in zip(cases, output):
                self.assertEqual(line, printed(value), text)
