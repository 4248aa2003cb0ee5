"""The man page as `man` shows it, and the completion as bash runs it, against --help."""
import os
import pty
import re
import subprocess
import unittest

from harness import PROGRAM, ProgramTest


class ShellTest(ProgramTest):
    def options_by_command(self):
        overview = self.run_program("--help").stdout
        commands = re.findall(r"^  (\w+) ", re.search(r"Commands:\n(.*?)\n\n", overview, re.S)[1],
                              re.M)
        self.assertIn("cosim", commands)
        return {command: re.findall(r"^  (?:-\w, )?(--[\w-]+)",
                                    self.run_program(command, "--help").stdout, re.M)
                for command in commands}


class ManPage(ShellTest):
    def test_it_holds_every_option_and_example_as_typed(self):
        page = self.write("clockway.1", self.run_program("--man-page").stdout)
        shown = self.call("groff", "-man", "-Tutf8", "-P-cbou", "-rLL=200n", "-ww", page,
                          stderr=subprocess.STDOUT)
        self.assertNotIn("warning", shown)
        self.assertTrue(shown.isascii())
        for command, options in self.options_by_command().items():
            section = re.search(rf"^CLOCKWAY {command.upper()}\n(.*?)^\S", shown, re.M | re.S)[1]
            self.assertEqual(re.findall(r"^ {7}(?:-\w, )?(--[\w-]+)", section, re.M), options)
            examples = self.run_program(command, "--help").stdout.split("Examples:\n")[1]
            for example in examples.splitlines():
                self.assertIn(example, section)


class Completion(ShellTest):
    def setUp(self):
        super().setUp()
        self.script = self.write("completion", self.run_program("--bash-completion").stdout)

    def offers(self, *words):
        call = ('source ./completion; compopt() { :; }; COMP_WORDS=(clockway "$@"); COMP_CWORD=$#; '
                '_clockway clockway "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; '
                'echo "${COMPREPLY[@]}"')
        return self.call("bash", "-uc", call, "bash", *words, stderr=subprocess.STDOUT).split()

    def test_it_is_clean_bash(self):
        self.call("shellcheck", "--shell=bash", self.script)

    def test_commands_and_options_are_those_of_the_help(self):
        for command, options in self.options_by_command().items():
            self.assertIn(command, self.offers(""))
            self.assertCountEqual(self.offers(command, "-"), ["--help", *options])
        self.assertEqual(self.offers("nonsense", "--"), [])

    def test_values_are_those_that_the_program_takes(self):
        trace = self.write("trace.rw", "r 10\n")
        for command, option, *rest in [("sim", "--format"), ("sim", "--radix"),
                                       ("sim", "--inclusion"), ("info", "--output"),
                                       ("convert", "--to", "-o", "out")]:
            refusal = subprocess.run([PROGRAM, command, trace, option, "???", *rest], text=True,
                                     cwd=self.folder, capture_output=True, check=False).stderr
            self.assertCountEqual(self.offers(command, option, ""),
                                  refusal.split("choose from ")[1].strip().split(", "))
        self.assertEqual(self.offers("sim", "--limit", ""), [])

    def test_tab_in_a_real_shell(self):
        self.write("app.cwt", "")
        (self.folder / "apt").mkdir()
        lines = {"cos\t--pol\tlru,duel\t": "cosim --policy lru,dueling-clock",
                 "sim --output=j\t": "sim --output=json",
                 "sim --data-only app\t": "sim --data-only app.cwt",
                 "sim --limit app\t": "sim --limit app",
                 "cosim --rtl ap\t": "cosim --rtl apt/",
                 "record -o app\t-- shellche\tapp\t": "record -o app.cwt -- shellcheck app.cwt"}
        keys = 'source ./completion; clockway() { echo "$*"; }\n'
        keys += "".join(f"clockway {line}\n" for line in lines) + "exit\n"
        keyboard, terminal = pty.openpty()
        self.addCleanup(os.close, keyboard)
        self.addCleanup(os.close, terminal)
        os.write(keyboard, keys.encode())
        ran = self.call("bash", "--norc", "-i", stdin=terminal, stderr=subprocess.DEVNULL,
                        env={"PATH": os.environ["PATH"], "INPUTRC": os.devnull, "HISTFILE": ""},
                        start_new_session=True, timeout=60)
        self.assertEqual(ran.splitlines(), list(lines.values()))


if __name__ == "__main__":
    unittest.main()
