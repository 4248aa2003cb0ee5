"""A trace gives the same counts however it was saved or packed, and its format is told."""
import gzip
import unittest

import samples
from harness import ProgramTest

CACHE = ("--size", "2K", "--ways", "2", "--policy", "lru")


def joined(lines, end="\n"):
    return "".join(line + end for line in lines)


def encoded(encoding, mark=""):
    return lambda lines: (mark + joined(lines, "\r\n")).encode(encoding)


def cells(separator, quote=""):
    return lambda lines: joined(separator.join(quote + cell + quote for cell in line.split())
                                for line in lines)


SAVED_FORMS = {
    "CRLF": lambda lines: joined(lines, "\r\n"),
    "CR": lambda lines: joined(lines, "\r"),
    "UTF-8 mark": encoded("utf-8", "\ufeff"),
    "UTF-16LE": encoded("utf-16-le", "\ufeff"),
    "UTF-16BE": encoded("utf-16-be", "\ufeff"),
    "UTF-16 with no mark": encoded("utf-16-le"),
    "UTF-32": encoded("utf-32-le", "\ufeff"),
    "gzip of UTF-16": lambda lines: gzip.compress(encoded("utf-16")(lines)),
    "joined files with marks": lambda lines: "\ufeff" + joined(lines[:9]) + "\ufeff"
                                             + joined(lines[9:]),
    "upper case": lambda lines: joined(lines).upper(),
    "lower case": lambda lines: joined(lines).lower(),
    "tabs": lambda lines: joined(lines).replace(" ", "\t"),
    "no-break spaces": lambda lines: joined(lines).replace(" ", "\u00a0"),
    "padding": lambda lines: joined(f"  {line.replace(' ', '   ')} \t" for line in lines),
    "title": lambda lines: joined(["Memory trace of gcc, März 2024", "=======", *lines]),
    "comments": lambda lines: joined(["# 0 1234", "// r 40", *lines[:9], "# half", *lines[9:]]),
    "blank lines": lambda lines: "\n \n" + joined(lines, "\n\n"),
    "no last line end": "\n".join,
    "DOS end of file": lambda lines: joined(lines, "\r\n") + "\x1a",
    "joined gzip members": lambda lines: b"".join(
        gzip.compress(joined(lines).encode()[at:at + 37]) for at in range(0, 2000, 37)),
}

SHEET_FORMS = {
    "commas": cells(","),
    "semicolons": cells(";"),
    "commas and spaces": cells(", "),
    "quotes": cells(",", '"'),
    "one quoted column": lambda lines: joined(f'"{line}"' for line in lines),
    "header row": lambda lines: '"Address","Type"\n' + cells(",")(lines),
    "empty cells and rows": lambda lines: "sep=;\n;;\n" + cells(";")(lines).replace("\n", ";;\n")
                                          + ";;\n",
}


class TraceTest(ProgramTest):
    def counts(self, content, *options):
        row = self.sim(self.write("trace", content), *CACHE, *options)
        del row["trace"]
        return row

    def notes(self, content):
        return self.run_program("sim", self.write("trace", content), *CACHE).stderr


class SavedForms(TraceTest):
    def check_forms(self, name, forms):
        clean = self.counts(samples.text(name))
        self.assertEqual(clean["format"], name)
        for form, save in forms.items():
            with self.subTest(format=name, form=form):
                # In capitals, xdin reads as rw with a third field.
                options = ("--format", name) if (name, form) == ("xdin", "upper case") else ()
                self.assertEqual(self.counts(save(samples.lines(name)), *options), clean)

    def test_each_form_of_each_text_format(self):
        for name in samples.LINES:
            self.check_forms(name, SAVED_FORMS)

    def test_spreadsheet_forms(self):
        for name in ("rw", "blocks"):
            self.check_forms(name, SHEET_FORMS)

    def test_line_ends_across_many_reads(self):
        lines = samples.lines("din", 40000)
        clean = self.counts(joined(lines))
        for form in ("CRLF", "CR", "UTF-16BE"):
            self.assertEqual(self.counts(SAVED_FORMS[form](lines)), clean, form)

    def test_blocks_on_one_line_of_any_length(self):
        for count in (5, 12000, 15000, 90000):
            numbers = samples.lines("blocks", count)
            clean = self.counts(joined(numbers))
            for line in (" ".join(numbers), ", ".join(numbers) + "\n",
                         ";".join(f'"{number}"' for number in numbers)):
                self.assertEqual(self.counts("Reference string\n" + line), clean, count)

    def test_titles(self):
        for title in ("Trace 1", "address,op", "Op Address", "R/W;Address", "403.gcc trace",
                      "2024-01-05 12:30", "SPEC 2000", "I recorded this on Monday", "Sheet1",
                      "Table 1: memory reads", "% made by hand", "--- trace ---", "访存记录",
                      "Read and write trace", "==77== Lackey, an example Valgrind tool"):
            with self.subTest(title=title):
                self.assertEqual(self.counts(title + "\nr 40\nw 8a\n")["accesses"], 2)

    def test_notes_say_what_was_skipped(self):
        notes = self.notes("My trace\n# one\nr 40\n\n# two\nw 8a\n")
        for part in ('line 1: "My trace"', "2 comment lines", "1 blank line"):
            self.assertIn(part, notes)
        self.assertEqual(self.notes("r 40\nw 8a\n"), "")

    def test_pin_without_its_end_mark_gets_a_note(self):
        self.assertIn("no #eof", self.notes(samples.text("pin")))
        self.assertEqual(self.notes(samples.text("pin") + b"#eof\n"), "")


class Packings(TraceTest):
    def test_each_from_a_file_and_a_pipe(self):
        for content in (samples.text("din", 9000), samples.champsim(), b"r 40\n"):
            clean = self.counts(content)
            for name, pack in {"none": bytes, **samples.PACKINGS}.items():
                with self.subTest(packing=name, format=clean["format"]):
                    packed = pack(content)
                    self.assertEqual(self.counts(packed), clean)
                    piped = self.sim("-", *CACHE, input=packed, text=False)
                    del piped["trace"]
                    self.assertEqual(piped, clean)

    def test_joined_streams(self):
        content = samples.text("din")
        for name in ("gzip", "xz", "zstd", "bzip2"):
            packed = samples.PACKINGS[name](content)
            self.assertEqual(self.counts(packed * 2), self.counts(content * 2), name)

    def test_rarer_packings(self):
        content = samples.text("din")
        folder = {"run/": b"", "run/._trace": b"\0\5\x16\7", "run/trace": content}
        for packed in (samples.zip_of(folder), samples.tar_of(folder),
                       samples.zip_of({"trace.gz": gzip.compress(content)}),
                       gzip.compress(content) + bytes(512), samples.zstd(content, "--long=28")):
            self.assertEqual(self.counts(packed), self.counts(content))

    def test_champsim_that_opens_like_gzip(self):
        self.assertEqual(self.counts(b"\x1f\x8b\x08" + samples.champsim()[3:])["instructions"], 60)


class Detection(TraceTest):
    def test_short_traces(self):
        for content, name, accesses in (
                ("r 0xf", "rw", 1), ("R 10\nW 20\n", "rw", 2), ("LD 0x40\nST 0x80\n", "rw", 2),
                ("0x2000D5C0 READ 30\n", "rw", 1), ("l 0x1fffff50 1\n", "rw", 1),
                ("R 130 10\n", "rw", 1), ("r 40 0\nw 80 0\n", "rw", 2), ("L,10,4\n", "rw", 1),
                ("i 40 1\nl 80 1\ns c0 1\nl 80 2\n", "rw", 4), ("r 130 10\n", "xdin", 1),
                ("0 1a\n1 20\n", "din", 2), ("2 400190 8fa40000\n", "din", 1),
                (" L 10,4\n", "lackey", 1), ("0x400810: R 0x602040; TID: 3\n", "pin", 1),
                ("3 20734016\n9 64 128\n", "ramulator", 2), ("7\n", "blocks", 1),
                ("1\n*\n2\n", "blocks", 2), ("1 2 3 4 1 2 5\n", "blocks", 7),
                ("1,2,3", "blocks", 3), ("1 2 3 4", "blocks", 4),
                ("110765 64 0 0\n5 1 0 1\n", "arc", 65)):
            with self.subTest(content=content):
                self.assert_fields(self.counts(content), format=name, accesses=accesses)

    def test_two_readings_are_both_named(self):
        for content, names in (("0 1234\n", ("din", "ramulator")),
                               ("0 10\n1 20\n", ("din", "ramulator")),
                               ("1 2 3 4 1 2\n5 1 2 3 4 5\n", ("din", "blocks")),
                               ("1 1 0 0\n2 1 0 0\n", ("din", "arc"))):
            self.refuses(["sim", self.write("trace", content)], *names, "--format")
            for name in names:
                self.assertEqual(self.counts(content, "--format", name)["format"], name)

    def test_a_radix_puts_xdin_in_doubt(self):
        self.refuses(["sim", self.write("trace", "r 4096 4\n"), "--radix", 10], "rw or xdin")

    def test_numbers_in_rows_are_blocks_only_when_named(self):
        content = "10,11,12\n13,14,15\n"
        self.refuses(["sim", self.write("trace", content)], "line 1", "--format blocks")
        self.assertEqual(self.counts(content, "--format", "blocks")["accesses"], 6)

    def test_decimal_looking_addresses_need_a_radix(self):
        content = joined(f"R {100 + i % 20}" for i in range(3000))
        for options in ((), ("--format", "rw")):
            self.refuses(["sim", self.write("trace", content), *options], "--radix 10")
        self.assertEqual(self.counts(content, "--radix", 10, "--line", 16)["misses"], 2)
        self.assertEqual(self.counts(content, "--radix", 16, "--line", 32)["misses"], 1)
        self.assertIn("--radix 10", self.notes(content[:600]))

    def test_cloudsuite_must_be_named(self):
        content = samples.champsim(cloudsuite=True)
        self.refuses(["sim", self.write("trace", content)], "--format champsim-cloudsuite")
        self.assertEqual(self.counts(content, "--format", "champsim-cloudsuite"),
                         {**self.counts(samples.champsim()), "format": "champsim-cloudsuite"})

    def test_lackey_without_instructions_counts_none(self):
        self.assertIsNone(self.counts(" L 10,4\n S 20,4\n")["instructions"])
        self.assertEqual(self.counts(" L 10,4\nI  400,2\n")["instructions"], 1)

    def test_a_mistyped_format(self):
        self.refuses(["sim", self.write("trace", "r 40\n"), "--format", "lacky"], "lackey",
                     status=2)


if __name__ == "__main__":
    unittest.main()
