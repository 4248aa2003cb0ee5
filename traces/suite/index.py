"""The suite's Python workload: builds an inverted index of a text, over and over."""
import sys


def index(path: str) -> dict[str, list[int]]:
    lines_of: dict[str, list[int]] = {}
    with open(path, encoding="ascii") as text:
        for number, line in enumerate(text):
            for word in line.split():
                lines_of.setdefault(word, []).append(number)
    return lines_of


for _ in range(int(sys.argv[2])):
    print(len(index(sys.argv[1])))
