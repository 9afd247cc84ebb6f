"""floorc works on several functions at once. Its code must not depend on how they are shared out."""
import os
import subprocess
from pathlib import Path

from workspace import FLOORC, Workspace

FLOORGEN = Path(FLOORC).with_name("floorgen")


class Cores(Workspace):
    def test_one_core_gives_the_same_code_as_several(self) -> None:
        for language, name in ("floor2009", "a.flr"), ("latte", "a.lat"):
            made = subprocess.run([FLOORGEN, "-x", language, "--seed", "1", "--size", "3000"],
                                  capture_output=True, text=True, check=True)
            self.write(name, made.stdout)
            command = [FLOORC, "-w", "-S", "-o", "-", str(self.folder / name)]
            alone = subprocess.run(["taskset", "--cpu-list", str(min(os.sched_getaffinity(0))), *command],
                                   capture_output=True, check=True)
            self.assertGreater(alone.stdout.count(b"@function"), 32)
            self.assertEqual(subprocess.run(command, capture_output=True, check=True).stdout, alone.stdout)
