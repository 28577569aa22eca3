"""The standards' bare equations, a file each. They take numbers, arrays or terms."""
