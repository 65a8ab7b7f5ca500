"""What dapytains reads in a file. It has a process of its own, to keep Saxon out of the tests'."""

import json
import subprocess
import sys


def read(path, *passages):
    """The units of each tree in order, and the letters of each (tree, start, end)."""
    command = [sys.executable, __file__, str(path), json.dumps(passages)]
    return json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)


def _flat(units):
    for unit in units:
        yield unit.ref, unit.parent, unit.level, unit.citeType
        yield from _flat(unit.children)


if __name__ == "__main__":
    from dapytains.tei.document import Document

    document = Document(sys.argv[1])
    trees = {name: list(_flat(document.get_reffs(name))) for name in document.citeStructure}
    cut = (document.get_passage(start, end, tree) for tree, start, end in json.loads(sys.argv[2]))
    json.dump([trees, ["".join(passage.xpath("string()").split()) for passage in cut]], sys.stdout)
