"""Follows the page on adding a policy, word for word, in a copy of the sources."""
import shutil
import subprocess
import unittest

from harness import SOURCE, ProgramTest, code_blocks

PAGE = "adding-a-policy.md"


class AddingAPolicy(ProgramTest):
    def test_the_page_leads_to_lockstep(self):
        outputs = shutil.ignore_patterns("build", "build-*", ".git")
        shutil.copytree(SOURCE, self.folder, dirs_exist_ok=True,
                        ignore=lambda at, names: outputs(at, names) if SOURCE.samefile(at) else ())
        simulate, cosimulate = code_blocks(PAGE, "sh")
        (rtl,) = code_blocks(PAGE, "systemverilog")

        self.write("model/core/policy/nmru.h", *code_blocks(PAGE, "c"))
        self.assertIn("nmru:fills=0", self.call("bash", "-ec", simulate))
        self.write("rtl_ref/policy/nmru.sv", rtl)
        self.assertIn("cycles", self.call("bash", "-ec", cosimulate))

        self.write("rtl_ref/policy/nmru.sv", rtl.replace("hit_i ||", "invalidate_i ||"))
        with self.assertRaises(subprocess.CalledProcessError) as caught:
            self.call("bash", "-ec", cosimulate)
        self.assertEqual(caught.exception.returncode, 3)


if __name__ == "__main__":
    unittest.main()
