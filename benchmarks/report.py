"""Benchmarks print Markdown tables, as the docs have them."""

import os

from llvmlite.binding import get_host_cpu_name


def print_machine():
    print(f"CPU: {get_host_cpu_name()}, {os.cpu_count()} cores")


def print_header(*columns):
    print()
    print_row(*columns)
    print("|" + "---|" * len(columns))


def print_row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)
