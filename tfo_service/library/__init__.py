"""All that the commands do, for Python. The commands and the dashboard are skins on this.

A table is first worked out as plain rows, which the commands print and the dashboard serves.
`Database` and `Study` turn the same rows into DataFrames. What is slow to load, such as pandas,
Matplotlib or the planners, is imported where it is used, so that `tfo status` starts quickly.
"""
