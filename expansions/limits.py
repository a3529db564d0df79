"""The sizes past which the symbolic layer refuses at once. docs/limits.md lists them."""
