"""A folder of tiny wheels, from which the real pip installs without a network."""

import os
from zipfile import ZipFile


def write_wheel(folder, name, tag="py3-none-any", metadata=(), files=None):
    folder.mkdir(exist_ok=True)
    path, info = folder / f"{name}-1.0-{tag}.whl", f"{name}-1.0.dist-info"
    fields = ("Metadata-Version: 2.1", f"Name: {name}", "Version: 1.0", *metadata)
    contents = {
        f"{info}/METADATA": "\n".join(fields),
        f"{info}/WHEEL": f"Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: {tag}",
        f"{info}/RECORD": "",
        **(files or {}),
    }
    with ZipFile(path, "w") as wheel:
        for file, content in contents.items():
            wheel.writestr(file, content)
    return path


def offline(folder):
    """The variables that keep pip to that folder."""
    return {"PIP_NO_INDEX": "1", "PIP_FIND_LINKS": folder.as_uri(), "PIP_CONFIG_FILE": os.devnull}
