"""AIS reports that keep coming: from a socket or a pipe, or from a file that is replayed."""
