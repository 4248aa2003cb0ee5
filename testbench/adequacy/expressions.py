"""Finds the expressions of a SystemVerilog file that become logic, and parses them.

It knows only the style of rtl_ref/: a generate block has a name, a constant is in capitals, and a
function that takes an `int` is evaluated while the design is elaborated.
"""
import re
from dataclasses import dataclass
from typing import Iterator

CONSTANT_FUNCTION = r"\bfunction\b[^;]*\(input int\b.*?endfunction"
NOT_LOGIC = re.compile(r"//[^\n]*|/\*.*?\*/|\(\* \w+ \*\)|`ifn?def\b.*?`endif|" + CONSTANT_FUNCTION,
                       re.DOTALL)
TOKEN = re.compile(r"\".*?\"|\d*'[bdh]\w+|'[01x]|[$\w]+|&&|\|\||[=!<>]=|<<|>>|\S")
BINARY = ["||", "&&", "|", "^", "&", "== !=", "< <= > >=", "<< >>", "+ -", "* / %"]
PRECEDENCE = {operator: level for level, row in enumerate(BINARY) for operator in row.split()}
OPENING, CLOSING = ("(", "[", "{"), (")", "]", "}")


@dataclass(frozen=True)
class Node:
    """A span of the file. `operator` is empty for a name, a number, a call or brackets."""
    start: int
    end: int
    operator: str = ""
    operands: tuple["Node", ...] = ()

    def walk(self) -> Iterator["Node"]:
        yield self
        for operand in self.operands:
            yield from operand.walk()


@dataclass(frozen=True)
class Site:
    expression: Node
    is_condition: bool = False
    register: Node | None = None  # what a nonblocking assignment writes


class Parser:
    def __init__(self, text: str) -> None:
        logic = NOT_LOGIC.sub(lambda match: " " * len(match[0]), text)
        self.tokens = list(TOKEN.finditer(logic))
        self.words = [token[0] for token in self.tokens] + [""] * 3
        self.at = 0

    def take(self, word: str) -> bool:
        found = self.words[self.at] == word
        self.at += found
        return found

    def node(self, first: int, operator: str = "", *operands: Node) -> Node:
        return Node(self.tokens[first].start(), self.tokens[self.at - 1].end(), operator, operands)

    def skip(self) -> None:
        """Passes one token, or a pair of brackets."""
        depth = 0
        while True:
            depth += (self.words[self.at] in OPENING) - (self.words[self.at] in CLOSING)
            self.at += 1
            if depth <= 0:
                return

    def listed(self) -> list[Node]:
        """What a pair of brackets holds. Of a replication, only the part that is repeated."""
        self.at += 1
        items = [self.expression()]
        if self.words[self.at] == "{":
            items = self.listed()
        while self.take(","):
            items.append(self.expression())
        if self.words[self.at] not in CLOSING:
            raise SyntaxError("cannot parse " + " ".join(self.words[self.at - 8:self.at + 4]))
        self.at += 1
        return items

    def primary(self) -> Node:
        first = self.at
        if self.words[first] in ("!", "~", "&", "|", "^"):
            self.at += 1
            return self.node(first, self.words[first], self.primary())
        inner = []
        if self.words[first] in OPENING:
            inner = self.listed()
        else:
            self.at += 1
        if self.take("'") or self.words[self.at] == "(":  # a cast or a call
            inner = self.listed()
        while self.words[self.at] == "[" or self.take("."):
            self.skip()
        return self.node(first, "", *inner)

    def binary(self, lowest: int) -> Node:
        first, left = self.at, self.primary()
        while PRECEDENCE.get(operator := self.words[self.at], -1) >= lowest:
            self.at += 1
            left = self.node(first, operator, left, self.binary(PRECEDENCE[operator] + 1))
        return left

    def expression(self) -> Node:
        first, condition = self.at, self.binary(0)
        if not self.take("?"):
            return condition
        chosen = self.expression()
        self.take(":")
        return self.node(first, "?", condition, chosen, self.expression())

    def connections(self) -> Iterator[Site]:
        """The inputs of an instance that get more than a plain name."""
        self.at += 1
        while not self.take(")"):
            self.skip()
            if self.words[self.at] == "(" and self.words[self.at + 1] != ")":
                is_output = self.words[self.at - 1].endswith("_o")
                is_plain = self.words[self.at + 2] == ")" and self.words[self.at + 1].isidentifier()
                (connected,) = self.listed()
                if not is_output and not is_plain:
                    yield Site(connected)

    def sites(self) -> Iterator[Site]:
        target = 0  # the token that began the latest name or concatenation
        while word := self.words[self.at]:
            if self.take("if"):
                (condition,) = self.listed()
                if self.words[self.at:self.at + 2] != ["begin", ":"]:
                    yield Site(condition, is_condition=True)
            elif word in ("localparam", "typedef"):
                self.at = self.words.index(";", self.at)
            elif word in ("=", "<="):
                self.at = target
                written = self.primary()
                self.at += 1
                site = Site(self.expression(), register=written if word == "<=" else None)
                if not self.words[target].startswith("unused"):
                    yield site
            elif word == "(" and self.words[self.at - 1].startswith("u_"):
                yield from self.connections()
            else:
                target = target if word == "[" else self.at
                self.skip()
