"""Reads tests/vectors. A line is 'REQUEST RESPONSE => what -T text shows', or 'bind OPTION' for the lines after it."""
from pathlib import Path

FOLDER = Path(__file__).resolve().parents[1] / "vectors"


def load(device):
    """The runs of a device's file, each as its binding, its frames and the texts expected."""
    runs = [(device, [], [])]
    for line in (FOLDER / f"{device}.txt").read_text().splitlines():
        if line.startswith("bind "):
            runs.append((f"{device},{line.split()[1]}", [], []))
        elif "=>" in line:
            frames, text = line.split(" => ")
            runs[-1][1].extend(f"{word}\r\n".encode() if word[0] == ":" else bytes.fromhex(word) for word in frames.split())
            runs[-1][2].append(text)
    return runs
