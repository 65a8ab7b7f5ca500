"""Keeping the catalogues in `bifolium/locale/` in step with the source, without gettext's tools."""
