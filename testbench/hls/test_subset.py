"""The core keeps to the subset of C that HLS tools take, as GCC sees it."""
import graphlib
import re
import unittest

from harness import PROGRAM, SOURCE, ProgramTest

CORE = SOURCE / "model/core"
FREESTANDING = {"stdbool.h", "stddef.h", "stdint.h", "stdint-gcc.h"}
# GCC clears and copies large structs with these. A call in the source is renamed, and so is seen.
BLOCK_MOVES = ("memset", "memcpy")


class Subset(ProgramTest):
    def offences(self, code):
        """Compiles with every function kept and none inlined, then reads the call graph."""
        self.write("unit.c", code)
        self.call("gcc", "-std=c11", "-O0", "-ffreestanding", "-fno-pic", "-fno-stack-protector",
                  "-fkeep-inline-functions", "-fcallgraph-info=su", "-MD", f"-I{SOURCE}/model",
                  f"-I{PROGRAM.parents[1]}/model", "-c", "unit.c",
                  *(f"-D{name}=own_{name}" for name in BLOCK_MOVES))
        graph = (self.folder / "unit.ci").read_text()
        self.functions = re.findall(r'node: \{ title: "(?:\S*:)?(\w+)"', graph)
        found = set()
        order = graphlib.TopologicalSorter()
        for caller, callee in re.findall(r'sourcename: "(\S+)" targetname: "(\S+)"', graph):
            order.add(caller, callee)
            if callee == "__indirect_call":
                found.add("an indirect call")
        try:
            order.prepare()
        except graphlib.CycleError:
            found.add("recursion")
        if "bytes (dynamic)" in graph:
            found.add("a stack frame of no fixed size")
        for kind, name in re.findall(r" (\w) (\S+)$", self.call("nm", "unit.o"), re.MULTILINE):
            if kind == "U" and name not in BLOCK_MOVES:
                found.add(f"a call out to {name}")
            elif kind not in "tTrRU":
                found.add("a writable global")
        headers = re.findall(r"(/usr/\S*/([\w-]+\.h))", (self.folder / "unit.d").read_text())
        return found | {f"the header {name}" for path, name in headers
                        if name not in FREESTANDING and not path.startswith(str(SOURCE))}

    def test_the_core(self):
        files = sorted([*CORE.rglob("*.h"), *CORE.rglob("*.c")])
        code = "".join(f'#include "{file}"\n' for file in files)
        for form in "", "#define CW_IN_HARDWARE\n":
            self.assertEqual(self.offences(form + code), set())
            self.assertLessEqual({"cw_step", "cw_lru_k_fill", "cw_cycle_clock"}, {*self.functions})

    def test_each_offence_is_seen(self):
        for offence, code in {
                "a call out to malloc": "void *malloc(unsigned long);"
                                        "static inline void *f(void) { return malloc(8); }",
                "a call out to own_memset": "void memset(void); "
                                            "static inline void f(void) { memset(); }",
                "an indirect call": "static inline void f(void (*g)(void)) { g(); }",
                "recursion": "static inline void g(void); static inline void f(void) { g(); }"
                             "static inline void g(void) { f(); }",
                "a writable global": "static inline int f(void) { static int n; return n++; }",
                "a stack frame of no fixed size": "static inline int f(int n) { int a[n]; "
                                                  "return a[0] = 0; }",
                "the header stdarg.h": "#include <stdarg.h>\n"}.items():
            self.assertEqual(self.offences(code), {offence})


if __name__ == "__main__":
    unittest.main()
