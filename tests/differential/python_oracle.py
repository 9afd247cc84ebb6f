"""Checks the generator's own results against Python, on cpy and CutePy programs that mean the same in it."""

import re
import sys
from typing import Optional

from trials import Program, execute, first_difference


def complaint(program: Program) -> Optional[str]:
    """None if Python agrees. It is given the file as it is."""
    expected = program.wide
    result = execute([sys.executable, "-I", "-S", program.path], given=expected.input)
    errors = result.errors.decode(errors="replace").strip()
    message = errors.rpartition("\n")[2]
    if expected.error_line is None:
        if result.status != 0 or errors:
            return f"status {result.status}: {message}"
    elif not message.startswith("ZeroDivisionError"):
        return f"it should divide by zero on line {expected.error_line}: {message or 'no error'}"
    # A traceback ends with the innermost call.
    elif (line := int(re.findall(r'", line (\d+), in ', errors)[-1])) != expected.error_line:
        return f"the error should be on line {expected.error_line}, not {line}"
    return first_difference(result.output, expected.output)
