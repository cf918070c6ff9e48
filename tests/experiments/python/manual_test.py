"""Runs the Python examples of the manual, each page's in order."""
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]


class ManualTest(unittest.TestCase):
    def test_the_examples_run(self) -> None:
        count = 0
        for page in (ROOT / "README.md", ROOT / "docs/python.md"):
            blocks = re.findall(r"^```python\n(.*?)^```$", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)
            count += len(blocks)
            with self.subTest(page.name), tempfile.TemporaryDirectory() as folder:
                Path(folder, "examples").symlink_to(ROOT / "examples")
                subprocess.run([sys.executable, "-B", "-c", "\n".join(blocks)], cwd=folder, check=True)
        self.assertGreaterEqual(count, 4)


if __name__ == "__main__":
    unittest.main()
