"""The counting of mutants and of lines. Nothing here builds the RTL."""
import contextlib
import io
import tempfile
import unittest
from pathlib import Path

import line_coverage
import mutation
from hdl import RTL
from mutants import all_mutants, mutants_of

MODULE = """module m #(parameter int N = 1 + 1) (input wire a, b);
  localparam int M = N - 1;
  wire c = a && d[N - 1];  // a || b
  if (N > 1) begin : g_wide
    always_ff @(posedge clk_i) if (a) {p, q} <= '0;
  end
  part #(.N(N + 1)) u_part (.a_i(!a), .b_i(b), .c_o({r, s}));
`ifndef SYNTHESIS
  wire checked = a && b;
`endif
endmodule
"""


def printed(report, *arguments):
    with contextlib.redirect_stdout(io.StringIO()) as text:
        return report(*arguments), text.getvalue()


class Mutants(unittest.TestCase):
    def test_only_logic_is_mutated(self):
        self.assertEqual([(mutant.line, mutant.wrong) for mutant in mutants_of("m.sv", MODULE)],
                         [(3, "a || d[N - 1]"), (3, "a"), (3, "d[N - 1]"), (5, "1'b0"), (5, "1'b1"),
                          (5, "{p, q & 1'b0}"), (5, "{p & 1'b0, q}"), (7, "a")])

    def test_a_name_outlasts_other_edits(self):
        before, after = ({mutant.name for mutant in mutants_of("m.sv", text)} for text in
                         (MODULE, MODULE.replace("  wire c", "  wire e = a ^ b;\n  wire c")))
        self.assertLess(before, after)

    def test_all_the_rtl_can_be_parsed(self):
        self.assertLessEqual({str(file.relative_to(RTL)) for file in RTL.glob("*/*.sv")},
                             {mutant.file for mutant in all_mutants(RTL)})

    def test_the_verdict(self):
        survivor, *others = mutants = list(mutants_of("m.sv", MODULE))
        caught = dict.fromkeys(others, "lockstep")
        for explained, passes, text in [
                ({}, False, "unexplained"),
                ({survivor.name: ("equivalent", "why")}, True, "7 are caught: 100.0%"),
                ({survivor.name: ("missed", "why")}, False, "7 are caught: 87.5%"),
                ({each.name: ("equivalent", "why") for each in mutants[:2]}, False, "take it out")]:
            verdict, report = printed(mutation.report, mutants, caught, explained)
            self.assertEqual(verdict, passes, report)
            self.assertIn(text, report)


class Lines(unittest.TestCase):
    def report_of(self, *runs):
        with tempfile.TemporaryDirectory() as folder:
            for number, counts in enumerate(runs):
                Path(folder, f"{number}.dat").write_text("".join(
                    f"C '\1f\2./clockway_fifo.sv\1l\2{line}\1n\0025\1o\2if\1S\2{line}-{line + 1}"
                    f"\1h\2instance{number}' {count}\n" for line, count in zip((31, 35), counts)))
            return printed(line_coverage.report, line_coverage.read_counts(Path(folder)))

    def test_a_line_that_no_run_reaches_is_named(self):
        passes, report = self.report_of((3, 0), (1, 0))
        self.assertFalse(passes)
        self.assertRegex(report, r"(?s)clockway_fifo.sv:35: never.*2 of 4 lines")

    def test_runs_add_up(self):
        self.assertTrue(self.report_of((3, 0), (0, 1))[0])


if __name__ == "__main__":
    unittest.main()
