"""Seeded inputs for the suite's programs. A longer one begins as the shorter one does."""
import itertools
import random
from collections.abc import Iterator

LETTERS = "eeeetttaaaooiinnsshhrrdlcumwfgypbvk"


def text() -> Iterator[str]:
    """Lines of made-up words, whose frequencies follow Zipf's law."""
    draw = random.Random(1)
    words = ["".join(draw.choices(LETTERS, k=draw.randint(2, 10))) for _ in range(50000)]
    weights = list(itertools.accumulate(1 / rank for rank in range(1, len(words) + 1)))
    while True:
        yield " ".join(draw.choices(words, cum_weights=weights, k=draw.randint(4, 14))) + "\n"


def c_expression(draw: random.Random, depth: int) -> str:
    if depth == 0:
        return draw.choice(["a", "b", "c", "p[i]", "q->x", "q->y", str(draw.randrange(1, 999))])
    left, right = (c_expression(draw, draw.randrange(depth)) for _ in range(2))
    return f"({left} {draw.choice('++-*&|^')} {right})"


def c_block(draw: random.Random, depth: int, functions: int) -> str:
    statements = []
    for _ in range(draw.randint(2, 5)):
        value = c_expression(draw, 3)
        form = draw.randrange(8 if depth else 5)
        if form < 4:
            statements.append(f"{draw.choice(['a', 'b', 'c', 'p[i]', 'q->x'])} += {value};")
        elif form == 4:
            statements.append(f"c ^= f{draw.randrange(functions)}(p, q->next, {value}, b);")
        elif form == 5:
            statements.append(f"for (int i = 0; i < b; i++) {c_block(draw, depth - 1, functions)}")
        else:
            statements.append(f"if ({value} > c) {c_block(draw, depth - 1, functions)}")
    return "{\n" + "\n".join(statements) + "\n}"


def c_source() -> Iterator[str]:
    """Functions with loops, branches, pointers and calls of those before them."""
    draw = random.Random(2)
    yield "struct node { int x, y; struct node *next; };\n"
    for number in itertools.count():
        yield (f"int f{number}(int *p, struct node *q, int a, int b) {{\nint c = 0, i = 0;\n"
               f"{c_block(draw, 3, number + 1)}\nreturn a + b + c;\n}}\n")


def orders() -> Iterator[str]:
    """Statements for the tables of orders.sql. A few of the accounts are busy."""
    draw = random.Random(3)
    accounts = draw.sample(range(200000), 200000)
    while True:
        rows = (f"({accounts[int(len(accounts) * draw.random() ** 3)]},{draw.randrange(100)})"
                for _ in range(20))
        yield f"INSERT INTO orders VALUES {','.join(rows)};\n"


def first_bytes(pieces: Iterator[str], size: float) -> str:
    """Whole pieces, until they make up the size."""
    taken = []
    while size > 0:
        taken.append(next(pieces))
        size -= len(taken[-1])
    return "".join(taken)
