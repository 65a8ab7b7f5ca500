"""The product's settings, on a folder of the test run's own."""

import atexit
import os
import shutil
import tempfile

for name in [name for name in os.environ if name.startswith("BIFOLIUM_")]:
    del os.environ[name]
os.environ["BIFOLIUM_HOME"] = tempfile.mkdtemp(prefix="bifolium-tests-")
atexit.register(shutil.rmtree, os.environ["BIFOLIUM_HOME"], ignore_errors=True)

from bifolium.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
