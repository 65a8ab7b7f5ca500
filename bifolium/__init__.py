"""The site: its settings, its commands, and the pipeline that calls the apps."""
