"""Writes the fuzzers' first inputs: seeds.py CLOCKWAY FOLDER makes FOLDER/TARGET/seed-N."""
import subprocess
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "cli"))
import samples  # noqa: E402


def saved_forms(text: bytes) -> list[bytes]:
    return [text, text[:-3], text.replace(b"\n", b"\r\n"), text.decode().encode("utf-16"),
            b"\xef\xbb\xbfA title,address\n==1== hello\n# note\n\n" + text + b"*\n#eof\n",
            text.replace(b" ", b'","').replace(b"\n", b'"\n"'), text.replace(b"\n", b", "),
            text.replace(b"a", b"ffffffffffff").replace(b"1", b"184467440737095")]


def as_cwt(program: str, content: bytes) -> bytes:
    return subprocess.run([program, "convert", "-", "--to", "cwt", "-o", "-"], input=content,
                          capture_output=True, check=True).stdout


def main(program: str, folder: Path) -> None:
    seeds = {name: saved_forms(samples.text(name, 20)) for name in samples.LINES}
    seeds["champsim"] = [samples.champsim(1), samples.champsim(12)]
    seeds["champsim-cloudsuite"] = [samples.champsim(12, cloudsuite=True)]
    seeds["cwt"] = [as_cwt(program, samples.text(name, 20) * repeats)
                    for name in samples.LINES for repeats in (1, 500)]
    seeds["detect"] = [seed for group in seeds.values() for seed in group]
    seeds["detect"] += [pack(samples.text("din", 20)) for pack in samples.PACKINGS.values()]
    for target, group in seeds.items():
        (folder / target).mkdir(parents=True, exist_ok=True)
        for number, seed in enumerate(group):
            (folder / target / f"seed-{number}").write_bytes(seed)


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
