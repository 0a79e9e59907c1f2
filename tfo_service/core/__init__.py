"""What any problem needs: settings, tugs, routes on the Earth, vectors, and the protocol
through which the service reaches a problem. It knows no files, database or terminal.
"""
