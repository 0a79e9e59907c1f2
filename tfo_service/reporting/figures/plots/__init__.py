"""Figures of scores as plain data, which is written as SVG or handed to Matplotlib.

Matplotlib takes a quarter of a second to build and lay out a figure, and a report has many.
"""
