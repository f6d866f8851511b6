import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def test_the_page_shows_the_kept_results():
    script = ROOT / "workflows/paper/tables.py"
    printed = subprocess.run([sys.executable, "-X", "utf8", script], capture_output=True, encoding="utf-8", check=True)
    tables = printed.stdout.strip().split("\n\n")
    page = (ROOT / "docs/paper.md").read_text(encoding="utf-8")

    assert len(tables) == 7
    assert [table for table in tables if table not in page] == []
