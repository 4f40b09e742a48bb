"""What ships beside the code: the version, themes, icons and shaders."""

from importlib.resources import files

# Kept in code, because a checkout that was never installed has no metadata.
VERSION = "1.0.0"


def read_text(*path: str) -> str:
    """The contents of a resource, such as ``read_text("themes", "dark.toml")``."""
    return files(__name__).joinpath(*path).read_text(encoding="utf-8")
