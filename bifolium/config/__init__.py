"""A site's settings: `bifolium.toml` in its folder, overridden by `BIFOLIUM_<KEY>`."""

from bifolium.config.file import FILE_NAME, TEMPLATE, ConfigError
from bifolium.config.loading import DEFAULT_HOME, load_config
from bifolium.config.values import KEYS

__all__ = ["DEFAULT_HOME", "FILE_NAME", "KEYS", "TEMPLATE", "ConfigError", "load_config"]
